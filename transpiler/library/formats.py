"""How a value becomes text in an f-string, natively wherever the text is the same."""

import math
import re
from dataclasses import dataclass
from datetime import datetime
from typing import Final, NamedTuple

import addyrt
from addyrt._date_formats import date_elements
from addyrt._errors import ScriptError
from addyrt._text import split_pattern
from transpiler.library.culture import has_plain_minus, known_culture
from transpiler.library.numeric import is_huge
from transpiler.library.rows import Assumption, World, may_assume
from transpiler.types.lattice import (
    ANY_FLOAT,
    BLOB,
    BOOL,
    DATE,
    DECIMAL,
    FLOAT,
    INSTANCE,
    INT,
    INTEGER,
    LIST,
    MAX_INT,
    NULL,
    OBJECT,
    RATIONAL,
    SET,
    STACK,
    STRING,
    TUPLE,
    Type,
)

# Almost any helper may show a value or read a number from a string, so it is safer to
# list those that never do.
_CULTURE_FREE: Final = """
    Decimal Event Long Map Object Rational Record Ref ScriptError Set Stack
    add_months add_years back_of capitalize catch char_code culture current_date day_of
    days_of declares exit_program exiting front_of has_no_items hour_of hours_of is_empty
    iterate iterate_pairs length_of lpad ltrim make_date midnight_of minute_of minutes_of
    month_of parameters prepare_console promote readln replace_text rpad rtrim second_of seconds_of
    size_of sleep_ms split_text substring time_of to_char to_decimal to_int to_long
    to_lower to_upper trim truth uncapitalize undefined weekday_of year_of
""".split()
CULTURE_DEPENDENT: Final = frozenset(dir(addyrt)).difference(_CULTURE_FREE)

_EXACT_IN_FLOAT: Final = 2**53
_PRINTABLE: Final = 10**4300  # Python refuses to print an int from here up
_DEEPEST_NESTING: Final = 3
_FIXED: Final = re.compile(r"([FfNn])([0-9]{0,2})")
_INTEGER_PICTURE: Final = re.compile(r"(#,##|#,###,##)?0(?:\.(0+))?")
_PADDED: Final = re.compile(r"([DdXxBb])([0-9]{0,3})|0+")
_STRFTIME: Final = {
    **{"dd": "%d", "ddd": "%a", "dddd": "%A", "MM": "%m", "MMM": "%b", "MMMM": "%B"},
    **{"yy": "%y", "yyyy": "%Y", "HH": "%H", "hh": "%I", "mm": "%M", "ss": "%S"},
    **{"tt": "%p", "ffffff": "%f"},
}
_ISO_DAY: Final = "value.date()"  # shows as %Y-%m-%d does, four times as fast
_SPEC_TEXT: Final = re.compile(r"[^{}'\"\\]*")


class FormatItem(NamedTuple):
    """`{index}`, `{index,width}` or `{index:format}`."""

    index: int  # type: ignore[assignment]
    width: int | None = None
    format: str | None = None


@dataclass(frozen=True)
class NativeHole:
    """`{template!conversion:spec}`, where the template is over the name `value`."""

    template: str
    spec: str = ""
    is_text: bool = False  # whether the template's value is already a `str`
    conversion: str = ""


def parse_pattern(pattern: str) -> list[str | FormatItem] | None:
    """The text and items of a pattern of `format`; None if it is malformed.

    The caller must check that each index has an argument.
    """
    try:
        parts = split_pattern(pattern)
    except ScriptError:
        return None
    items = [part if isinstance(part, str) else FormatItem(*part) for part in parts]
    if any(isinstance(item, FormatItem) and item.index < 0 for item in items):
        return None
    return items


def hole(
    world: World, value: Type, format: str = "", width: int | None = None
) -> NativeHole:
    """The plainest hole that shows a value as AddyScript does."""
    alignment = f"{'>' if width > 0 else '<'}{abs(width)}" if width else ""
    if format and _ignores(value, format):
        format = ""
    if not format and (plain := _plain_hole(world, value, alignment)):
        return plain
    spec = _number_spec(world, value, format) if format else None
    if spec is not None and not (alignment and spec.startswith("0")):
        return NativeHole("value", alignment + spec)
    if format and (spec := _date_spec(world, value, format)):
        if spec == "%Y-%m-%d":
            return NativeHole(_ISO_DAY, alignment, conversion=alignment and "s")
        if alignment:  # a date would take it for more of the format
            return NativeHole(f"value.strftime({spec!r})", alignment, is_text=True)
        return NativeHole("value", spec)
    arguments = f"value, {format!r}" if format else "value"
    return NativeHole(f"to_text({arguments})", alignment, is_text=True)


def text_template(world: World, name: str, value: Type, format: str = "") -> str | None:
    """A row template for the text of the operand `name`, if it is no instance."""
    if value.may_be(INSTANCE):
        return None
    found = hole(world, value, format)
    template = found.template.replace("value", name, 1)
    if found.spec:
        return f'f"{{{template}:{found.spec}}}"'
    if found.template == _ISO_DAY:
        return f"{template}.isoformat()"
    return template if found.is_text else f"str({template})"


def _ignores(value: Type, format: str) -> bool:
    escapable = STRING | BLOB if format not in ("x", "X") else NULL
    return value.within(NULL | BOOL | DECIMAL | SET | escapable)


def _plain_hole(world: World, value: Type, alignment: str) -> NativeHole | None:
    if value.within(STRING):
        return NativeHole("value", alignment, is_text=True)
    if value.within(STRING | NULL):
        return NativeHole("value or ''", alignment, is_text=True)
    same = STRING | INTEGER | RATIONAL
    if not world.culture:
        same |= DECIMAL | SET | STACK | OBJECT
    if value.within(same) and _is_printable(world, value):
        return NativeHole("value", alignment)
    has_own_text = world.all_define(value, "toString")
    if has_own_text or _reads_as_repr(world, value, _DEEPEST_NESTING):
        return NativeHole("value", alignment, conversion="s" if alignment else "")
    return None


def _is_printable(world: World, value: Type) -> bool:
    may_be_negative = value.has(RATIONAL) or (value.has(INTEGER) and value.low < 0)
    if may_be_negative and not has_plain_minus(world.culture):
        return False
    if isinstance(value.constant, int):
        return abs(value.constant) < _PRINTABLE
    if is_huge(value):
        return False
    return not world.exact or not value.has(INTEGER) or _magnitude(value) < math.inf


def _magnitude(value: Type) -> float:
    return max(-value.low, value.high)


def _reads_as_repr(world: World, value: Type, depth: int) -> bool:
    """Whether it is ints, in lists and in tuples that Python ends with no comma."""
    integers = INT if world.keeps_long else INTEGER
    if not (depth and value.within(integers | LIST | TUPLE)):
        return False
    if value.has(TUPLE) and 1 in (world.lengths(value.only(TUPLE)) or {1}):
        return False
    items = world.items(value.only(LIST | TUPLE))
    return _is_printable(world, value) and (
        not items or _reads_as_repr(world, items, depth - 1)
    )


def _number_spec(world: World, value: Type, format: str) -> str | None:
    is_whole = value.within(INTEGER) and _is_printable(world, value)
    if fixed := _FIXED.fullmatch(format):
        return _fixed_spec(world, value, fixed[1] in "Nn", int(fixed[2] or 2))
    if not is_whole:
        return None
    if format in ("D", "d", "0"):
        return ""
    if picture := _INTEGER_PICTURE.fullmatch(format):
        return _fixed_spec(world, value, bool(picture[1]), len(picture[2] or ""))
    # Python counts a minus sign among the digits, and has no two's complement.
    if value.low < 0 or not (padded := _PADDED.fullmatch(format)):
        return None
    letter, digits = padded[1] or "d", padded[2] if padded[1] else len(format)
    if letter not in "Dd" and not (value.within(INT) and value.high <= MAX_INT):
        return None
    padding = f"0{int(digits)}" if digits and int(digits) else ""
    return padding + (letter if letter == "X" else letter.lower())


def _fixed_spec(world: World, value: Type, grouped: bool, places: int) -> str | None:
    if world.culture or not value.within(INTEGER | FLOAT):
        return None
    comma = "," if grouped else ""
    if value.within(INTEGER) and not places:
        return comma if _is_printable(world, value) else None
    if value.has(ANY_FLOAT) and (world.exact or _is_not_finite(value)):
        return None
    # Python takes an integer through a float.
    if value.has(INTEGER) and _magnitude(value) > _EXACT_IN_FLOAT:
        is_assumed_small = _magnitude(value) == math.inf and not value.is_constant
        if world.exact or not (is_assumed_small and value.within(INT | FLOAT)):
            return None
    return f"{comma}.{places}f"


def _is_not_finite(value: Type) -> bool:
    return isinstance(value.constant, float) and not math.isfinite(value.constant)


def _date_spec(world: World, value: Type, format: str) -> str | None:
    """A `strftime` format that every platform reads alike."""
    culture = known_culture(world.culture)
    if not value.within(DATE) or format == "U" or not culture or culture.year_offset:
        return None
    try:
        elements = date_elements(format, culture)
    except ScriptError:
        return None
    runs = [letter * run for letter, run in elements if run]
    if not runs or not set(runs) <= set(_STRFTIME):
        return None
    has_words = any(run == "tt" or run.startswith(("ddd", "MMM")) for run in runs)
    if world.culture and (has_words or len(format) == 1):
        return None
    is_early = isinstance(value.constant, datetime) and value.constant.year < 1000
    if "yyyy" in runs and (is_early or not may_assume(world, Assumption.YEAR)):
        return None
    spec = "".join(
        _STRFTIME[text * run] if run else text.replace("%", "%%")
        for text, run in elements
    )
    is_plain = spec.isascii() and spec.isprintable() and _SPEC_TEXT.fullmatch(spec)
    return spec if is_plain else None
