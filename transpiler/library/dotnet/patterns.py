"""What `Write` and `Format` do with their arguments, and the f-strings for it."""

import ast
from collections.abc import Callable
from typing import Final

from addyrt._errors import ScriptError
from addyrt.dotnet._formatting import split_composite
from transpiler.library.formats import NativeHole, hole, text_template
from transpiler.library.rows import Call
from transpiler.types.lattice import BOOL, INSTANCE, NEVER, STRING, Type

_ITEMS: Final = ("first", "second", "third")
# The items have names so that a template can place them.
ITEMS: Final = (
    "first: Object = None, second: Object = None, third: Object = None, *others: Object"
)


def formatted(result: Type) -> Callable[[Call], Type]:
    """The result of a member that takes `value`, which is a pattern if `ITEMS` follow."""

    def report(c: Call) -> Type:
        pattern = c["value"].constant
        has_formats = not isinstance(pattern, str) or ":" in pattern
        for name in (*_ITEMS, "others"):
            c.world.show(c[name], STRING if has_formats else NEVER)
        return result

    return report


def _hole(c: Call, name: str, width: int, format: str) -> ast.expr | None:
    value = c[name]
    if isinstance(literal := c.literals.get(name), str | bool):
        text = str(literal)
        return ast.Constant(text.rjust(width) if width > 0 else text.ljust(-width))
    if value.within(BOOL):
        found = hole(c.world, STRING, "", width)
        found = NativeHole("str(value)", found.spec) if found.spec else found
    elif value.may_be(BOOL | INSTANCE) or (format and value.has(STRING)):
        return None
    elif c.world.changes_culture and not value.within(STRING):
        return None
    else:
        found = hole(c.world, value, format, width)
    shown = ast.parse(found.template.replace("value", name, 1), mode="eval").body
    spec = ast.JoinedStr([ast.Constant(found.spec)]) if found.spec else None
    conversion = ord(found.conversion) if found.conversion else -1
    return ast.FormattedValue(shown, conversion, spec)


def filled_pattern(c: Call) -> str | None:
    """An f-string, if `value` is a literal pattern that uses each item given."""
    pattern, given = c.literals.get("value"), [n for n in _ITEMS if n in c.given]
    if not isinstance(pattern, str) or not given or c.rest is None or c.rest:
        return None
    try:
        parts = split_composite(pattern)
    except ScriptError:
        return None
    if {part[0] for part in parts if not isinstance(part, str)} != {*range(len(given))}:
        return None
    pieces = [
        (
            ast.Constant(part)
            if isinstance(part, str)
            else _hole(c, given[part[0]], *part[1:])
        )
        for part in parts
    ]
    if None in pieces:
        return None
    try:
        return ast.unparse(ast.JoinedStr(list(filter(None, pieces))))
    except ValueError:  # a format that Python cannot quote inside an f-string
        return None


def printed_argument(c: Call) -> str | None:
    """What to give `print`, whose text for a bool happens to be .NET's."""
    if "first" in c.given or c.rest is None:
        return filled_pattern(c)
    if c["value"].within(BOOL | STRING):
        return "value"
    if c["value"].may_be(BOOL) or c.world.changes_culture:
        return None
    text = text_template(c.world, "value", c["value"])
    return "value" if text == "str(value)" else text
