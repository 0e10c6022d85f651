"""Native forms of `matches`, `split` and `replace`, for a pattern that is known."""

from collections.abc import Sequence
from typing import Final

from addyrt._errors import ScriptError
from addyrt._regex import Expression, compile_pattern, python_replacement
from transpiler.library.console import may_be_end_of_input
from transpiler.library.rows import Call, Guard

_FLAGS: Final = {"i": "re.IGNORECASE", "m": "re.MULTILINE", "s": "re.DOTALL"}


def search_template(call: Call) -> str | None:
    """`a matches b`."""
    if not (expression := _expression(call, "b")):
        return None
    if sought := _plain_text(call, "b", expression):
        return f"{sought} in a"
    source = _source(call, "b", expression, "a")
    return source and f"re.search({source}, a{_flags(expression, '')}) is not None"


def split_template(call: Call) -> str | None:
    """`self.split(pattern)`."""
    if not (expression := _expression(call, "pattern")):
        return None
    if separator := _plain_text(call, "pattern", expression):
        return f"tuple(self.split({separator}))"
    # Python gives None for a group that did not match, and orders groups otherwise.
    source = None if expression.numbered else _source(call, "pattern", expression)
    return source and f"tuple(re.split({source}, self{_flags(expression, 'flags=')}))"


def replace_template(call: Call) -> str | None:
    """`self.replace(pattern, value)`."""
    expression, value = _expression(call, "pattern"), call["value"].constant
    if not expression or not isinstance(value, str):
        return None
    pieces = expression.substitutions(value)
    texts = [piece for piece in pieces if isinstance(piece, str)]
    if texts == pieces and (old := _plain_text(call, "pattern", expression)):
        new = _operand(call, "value", "".join(texts))
        return new and f"self.replace({old}, {new})"
    source = _source(call, "pattern", expression)
    new = _operand(call, "value", python_replacement(pieces))
    flags = _flags(expression, "flags=")
    return f"re.sub({source}, {new}, self{flags})" if source and new else None


def class_guard(name: str) -> Guard:
    """The guard of a form whose pattern is this operand."""

    def has_no_classes(call: Call) -> bool:
        expression = _expression(call, name)
        return expression is not None and not expression.has_classes

    return Guard(
        has_no_classes,
        "the text has a combining mark, a digit such as ², or one of U+001C to U+001F",
    )


def source_with_groups(pattern: str, names: Sequence[str]) -> str | None:
    """A pattern for `re` that means the same, if its groups are these, in this order."""
    try:
        expression = compile_pattern(pattern)
    except ScriptError:
        return None
    standard = expression.standard
    if not standard or expression.has_classes or expression.flags:
        return None
    places = [expression.groups[name] for name in names]
    is_whole = places == [[place] for place in range(1, standard.groups + 1)]
    return expression.source if is_whole else None


def _expression(call: Call, name: str) -> Expression | None:
    pattern = call[name].constant
    try:
        return compile_pattern(pattern) if isinstance(pattern, str) else None
    except ScriptError:  # the helper raises it when the script gets there
        return None


def _operand(call: Call, name: str, wanted: str | None) -> str | None:
    """The operand if it is the wanted text; else that text, in place of a literal."""
    if wanted == call[name].constant:
        return name
    return repr(wanted) if wanted is not None and name in call.literals else None


def _plain_text(call: Call, name: str, expression: Expression) -> str | None:
    return _operand(call, name, expression.literal or None)


def _source(
    call: Call, name: str, expression: Expression, subject: str = "self"
) -> str | None:
    if not expression.standard:
        return None
    if may_be_end_of_input(call[subject]):
        return None
    return _operand(call, name, expression.source)


def _flags(expression: Expression, keyword: str) -> str:
    flags = " | ".join(
        name for flag, name in _FLAGS.items() if flag in expression.flags
    )
    return flags and f", {keyword}{flags}"
