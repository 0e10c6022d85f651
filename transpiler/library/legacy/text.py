"""How values become text, and the rows that format, split and pack."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from typing import Final

from transpiler.library import formats
from transpiler.library.formats import NativeHole
from transpiler.library.legacy.overlay import current, may_spread, spread_values
from transpiler.library.regexes import class_guard, split_template
from transpiler.library.rows import Call, Form, Role, Row, World
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

# Their text is that of the current language, and so is a string's unless it is escaped.
_UNCHANGED: Final = t.NULL | t.REAL | t.DATE | t.DURATION
_DEEPEST_NESTING: Final = 3


def _reads_as_repr(world: World, value: Type, depth: int = _DEEPEST_NESTING) -> bool:
    """Whether it is bools and ints, perhaps in lists."""
    integers = t.INT if world.keeps_long else t.INTEGER
    if not (depth and value.within(t.BOOL | integers | t.LIST)):
        return False
    if value.has(t.INTEGER) and not _is_native(world, value.only(t.INTEGER)):
        return False
    items = world.items(value.only(t.LIST))
    return not items or _reads_as_repr(world, items, depth - 1)


def _is_native(world: World, value: Type) -> bool:
    return formats.hole(world, value).template == "value"


def _is_unchanged(world: World, value: Type) -> bool:
    """Whether its text, with no format, is the current one. A set has it in `str`."""
    items = world.items(value.only(t.SET))
    is_flat = not items or items.within(_UNCHANGED | t.STRING)
    return is_flat and value.within(_UNCHANGED | t.STRING | t.SET)


def _may_cut_the_year(value: Type, found: NativeHole) -> bool:
    """A time of day is a date in the year 1, which `%Y` does not pad everywhere."""
    is_late = isinstance(value.constant, datetime) and value.constant.year >= 1000
    return "%Y" in found.template + found.spec and not is_late


def _native_hole(
    world: World, value: Type, format: str, width: int | None
) -> NativeHole | None:
    if value.within(_UNCHANGED if format in ("x", "X") else _UNCHANGED | t.STRING) or (
        not format and _is_unchanged(world, value)
    ):
        found = formats.hole(world, value, format, width)
        return None if _may_cut_the_year(value, found) else found
    others = value.without(t.BOOL)
    is_plain = _reads_as_repr(world, value) or (
        _is_unchanged(world, others) and _is_native(world, others)
    )
    if is_plain and (not format or value.within(t.BOOL | t.LIST)):
        return NativeHole("value", _alignment(width), conversion="s" if width else "")
    return None


def _alignment(width: int | None) -> str:
    return f"{'>' if width > 0 else '<'}{abs(width)}" if width else ""


def _helper_hole(function: str, format: str, width: int | None) -> NativeHole:
    arguments = f"value, {format!r}" if format else "value"
    return NativeHole(f"{function}({arguments})", _alignment(width), is_text=True)


def hole(
    world: World, value: Type, format: str = "", width: int | None = None
) -> NativeHole:
    """The plainest hole that shows a value as it is printed."""
    if world.all_define(value, "toString"):
        return formats.hole(world, value, format, width)
    native = _native_hole(world, value, format, width)
    return native or _helper_hole("to_text", format, width)


def joined_hole(
    world: World, value: Type, format: str = "", width: int | None = None
) -> NativeHole:
    """The same for an operand of `+`, where a class's `toString` is not used."""
    if value.may_be(t.INSTANCE):
        return _helper_hole("legacy.plain_text", format, width)
    return hole(world, value, format, width)


def _with_mask(name: str, default: str, fallback: str) -> Row:
    """The emitter writes the native forms of these."""
    row = current(Role.FUNCTION, name)

    def result(call: Call) -> Type:
        args = {"pattern": call["mask"], "substitutions": spread_values(call)}
        rest = None if may_spread(call) else call.rest
        return row.result_of(replace(call, args=args, rest=rest))

    signature = f"mask{default}, *values"
    return replace(row, signature=signature, result=result, fallback=fallback, forms=())


def _joining(template: str, when: Callable[[Call, Type], bool]) -> Form:
    def allows(call: Call) -> bool:
        return when(call, call.world.items(call["self"]))

    return Form(template, t.LIST, t.STRING, when=allows)


def _joined(call: Call) -> Type:
    call.world.show(call.world.items(call["self"]))
    return t.STRING


def _split(call: Call) -> str | None:
    template = split_template(call)
    return template and template.removeprefix("tuple(").removesuffix(")")


def _packed(call: Call) -> Type:
    call.world.show(call["values"])  # for the codes `s` and `p`
    return t.STRING


def _unpacked(call: Call) -> Type:
    args = {"format": call["fmt"], "bytes": t.BLOB}
    fields = current(Role.FUNCTION, "unpack").result_of(replace(call, args=args))
    return call.world.new(t.LIST, call.world.items(fields), tag="list")


ROWS = [
    _with_mask("print", "", "write"),
    _with_mask("println", "=''", "write_line"),
    _with_mask("format", "", "legacy.format_mask"),
    replace(current(Role.METHOD, "toString"), forms=()),
    replace(current(Role.CAST, "string"), forms=[Form("value", t.STRING)]),
    replace(current(Role.FUNCTION, "exit"), signature="", forms=[Form("sys.exit()")]),
    Row(
        Role.METHOD,
        "join",
        "separator=''",
        _joined,
        "legacy.join_items",
        [
            _joining(
                "separator.join(self)",
                lambda c, items: not items or items.within(t.STRING),
            ),
            _joining(
                "separator.join(map(str, self))",
                lambda c, items: not items.may_be(t.INSTANCE)
                and hole(c.world, items).template == "value",
            ),
            _joining("separator.join(map(to_string, self))", lambda c, items: True),
        ],
        t.LIST,
    ),
    replace(
        current(Role.METHOD, "split"),
        result=lambda c: c.world.new(t.LIST, t.STRING),
        forms=[Form(_split, t.STRING, t.STRING, guard=class_guard("pattern"))],
    ),
    Row(Role.FUNCTION, "pack", "fmt, *values", _packed, "pack"),
    Row(Role.FUNCTION, "unpack", "fmt, str", _unpacked, "unpack"),
]
