"""Whether a space parts two neighbours on a line."""

from functools import lru_cache

from transpiler.editor.formatter.concrete import (
    Brackets,
    Part,
    first_leaf,
    kind_of,
    last_leaf,
)
from transpiler.syntax import nodes as n
from transpiler.syntax.lexer import scan
from transpiler.syntax.tokens import FIXED_KINDS, NUMBER

_NONE_BEFORE = frozenset({",", ";", ".", "?.", "::", "?["})
_NONE_AFTER = frozenset({".", "?.", "::", ".."})
_TIGHT_THROUGHOUT = (n.Unary, n.Step, n.NotEmpty, n.Literal, n.Slice)
_SPACED_COLON = (n.Conditional, n.ClassDecl, n.Function)
# In these, a bracket belongs to what is before it: `f(x)`, `items[0]`.
_APPLYING = (
    *(n.Call, n.New, n.Index, n.TypeOf, n.Cast, n.TypePattern),
    *(n.Function, n.ClassDecl, n.Event, n.Annotation),
)


def is_spaced(owner: n.Node, left: Part, right: Part) -> bool:
    first = first_leaf(right)
    if first.before or _wants_space(owner, left, right):  # a comment always has one
        return True
    return _would_merge(last_leaf(left).text, first.text)


def is_arity(part: Part) -> bool:
    """Whether it is the `{1}` of `List{1}`."""
    return isinstance(part, Brackets) and [*map(kind_of, part.parts)] == [NUMBER]


def _wants_space(owner: n.Node, left: Part, right: Part) -> bool:
    before, after = kind_of(left), kind_of(right)
    if first_leaf(right).kind in _NONE_BEFORE:
        return False
    if before == "," or "=>" in (before, after):
        return True
    if isinstance(owner, n.LogicPattern) and last_leaf(left).kind == "..":
        return False  # a range of 0.9.9
    if before in _NONE_AFTER or isinstance(owner, _TIGHT_THROUGHOUT):
        return False
    match after:
        case ":":
            return isinstance(owner, _SPACED_COLON)
        case "..":
            return not isinstance(owner, n.Pattern)
        case "{":
            return not is_arity(right)
        case "(" | "[":
            is_cast = isinstance(owner, n.Cast) and before == "("
            return is_cast or before == "function" or not isinstance(owner, _APPLYING)
    if isinstance(owner, n.Function):
        return bool(owner.name) or "|" not in (before, after)
    if isinstance(owner, n.Parameter):
        return before != "&" and after != "!"
    return True


@lru_cache(maxsize=4096)
def _would_merge(left: str, right: str) -> bool:
    """Whether they would be read as other tokens, as `- -x` and `| |` would."""
    return next(scan(left + right, FIXED_KINDS)).end != len(left)
