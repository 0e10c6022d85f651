"""The text of any value, and patterns such as "{0,8} {1:F2}"."""

from __future__ import annotations

from addyrt._culture import INVARIANT, current_culture
from addyrt._errors import FORMAT, OUT_OF_RANGE, PLAIN, ScriptError
from addyrt._kinds import KINDS, MAX_INT, Memo, is_foreign, native, require_string
from addyrt._number_formats import float_text, integer_text, long_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence
    from typing import Any

    _Writer = Callable[[Any, str], str]
    # An argument's index, a width and a format.
    _Item = tuple[int, int | None, str | None]

__all__ = ["cast_to_string", "default_text", "format_text", "to_string", "to_text"]

_OMITTED: Any = object()
_ESCAPES = dict(zip("\\'\"\a\b\f\n\r\t\v", "\\'\"abfnrtv", strict=True))


def to_text(value: object, format: str = "") -> str:
    """A value as AddyScript shows it: `true`, `2` for 2.0, nothing for `None`.

    `format` is a .NET format such as "N2" or "yyyy-MM-dd". A collection passes it on
    to its items.
    """
    if not format:
        if type(value) is str:
            return value
        if type(value) is float and current_culture() is INVARIANT:
            if 1e-4 <= value < 1e16 or -1e16 < value <= -1e-4:  # so it has no exponent
                return f"{value!r}".removesuffix(".0")
        elif type(value) is int and (value >= 0 or current_culture().minus == "-"):
            try:
                return f"{value}"
            except ValueError:  # more digits than Python prints
                pass
    return _WRITERS[type(value)](value, format)


def to_string(value: Any, format: Any = _OMITTED) -> str:
    """`value.toString(format)`.

    It is `to_text`, except that a class's own default applies when there is no format.
    """
    writer = _WRITERS[type(value)]
    if type(format) is str and writer is not _own_text:
        return writer(value, format)
    if writer is _own_text:
        own = value.to_string() if format is _OMITTED else value.to_string(format)
        return to_text(own)
    return writer(value, "" if format is _OMITTED else to_text(format))


def cast_to_string(value: object) -> str:
    """`(string)value`: its text, unless it is an instance of a class."""
    if KINDS[type(value)] == "instance":
        raise ScriptError("an instance of a class cannot be cast to string", PLAIN)
    return to_text(value)


def default_text(obj: Any, format: Any = "") -> str:
    """The text that an object has when its class has no `toString` of its own."""
    if isinstance(obj, ScriptError):
        return to_text(obj.name)
    return _DEFAULT_WRITERS[type(obj)](obj, to_text(format))


def format_text(pattern: Any, *substitutions: object) -> str:
    """Fill a pattern's items: `{index}`, `{index,width}` or `{index:format}`."""
    return fill_pattern(pattern, substitutions, to_text)


def fill_pattern(pattern: Any, substitutions: Sequence[object], write: _Writer) -> str:
    """`format_text`, with the function that gives the text of each value."""
    pieces = []
    for part in _PATTERNS[require_string(pattern, "a format pattern")]:
        if isinstance(part, str):
            pieces.append(part)
            continue
        index, width, format = part
        if not 0 <= index < len(substitutions):
            raise ScriptError(f"there is no value for {{{index}}}", OUT_OF_RANGE)
        text = write(substitutions[index], format or "")
        if width:
            text = text.rjust(width) if width > 0 else text.ljust(-width)
        pieces.append(text)
    return "".join(pieces)


def has_own_text(instance: object) -> bool:
    """Whether its class, or an ancestor, has a `toString`."""
    return _WRITERS[type(instance)] is not default_text


def split_pattern(pattern: str) -> list[str | _Item]:
    """A pattern's literal text and its items, in order."""
    parts: list[str | _Item] = []
    literal, place = "", 0
    while place < len(pattern):
        char = pattern[place]
        if char not in "{}" or pattern.startswith(char, place + 1):
            literal += char
            place += 2 if char in "{}" else 1
            continue
        end = pattern.find("}", place)
        if char == "}" or end < 0:
            raise ScriptError(f"unmatched {char} in the pattern {pattern!r}", FORMAT)
        parts += literal, _read_item(pattern[place + 1 : end])
        literal, place = "", end + 1
    return [part for part in (*parts, literal) if part]


def _read_item(item: str) -> _Item:
    def number(text: str) -> int:
        text = text.strip()
        digits = text[1:] if text[:1] in "+-" else text
        if digits.isascii() and digits.isdigit() and float(digits) <= MAX_INT:
            return int(text)
        forms = "{index}, {index,width} or {index:format}"
        raise ScriptError(f"the item {{{item}}} is not {forms}", FORMAT)

    if item.count(",") == 1:
        index, width = item.split(",")
        return number(index), number(width), None
    if item.count(":") == 1:
        index, format = item.split(":")
        return number(index), None, format
    return number(item), None, None


def _escape(char: str) -> str:
    if char in _ESCAPES:
        return f"\\{_ESCAPES[char]}"
    if " " <= char <= "~":
        return char
    if char <= "\xff":
        return f"\\x{ord(char):02x}"
    units = char.encode("utf-16-be", "surrogatepass").hex(" ", 2).split()
    return "".join(f"\\u{unit}" for unit in units)


def _string_text(value: str, format: str) -> str:
    return "".join(map(_escape, value)) if format in ("x", "X") else str(value)


def _decimal_text(value: Any, format: str) -> str:
    if hasattr(value, "__addy_kind__"):
        text: str = value.__str__()
    else:
        text = f"{value if value else value.copy_abs():f}"
    return text.replace(".", current_culture().currency_point)  # as the interpreter has


def _rational_text(value: Any, format: str) -> str:
    numerator = long_text(value.numerator, format)
    if value.denominator == 1:
        return numerator
    return f"({numerator}/{long_text(value.denominator, format)})"


def _complex_text(value: complex, format: str) -> str:
    real = float_text(value.real, format) if value.real else ""
    imaginary = f"{float_text(value.imag, format)}i" if value.imag else ""
    if value.real and value.imag:
        return f"({real}{'' if value.imag < 0 else '+'}{imaginary})"
    return real or imaginary or "0"


def _items_text(items: Iterable[object], format: str) -> str:
    return ", ".join([to_text(item, format) for item in items])


def _map_text(value: dict[object, object], format: str) -> str:
    pairs = [f"{to_text(k, format)} => {to_text(v, format)}" for k, v in value.items()]
    return f"{{{', '.join(pairs) or '=>'}}}"


def _queue_text(value: Any, format: str) -> str:
    front = f", front = {to_text(value[0], format)}" if value else ""
    return f"<queue {{size = {len(value)}{front}}}>"


def _stack_text(value: Any, format: str) -> str:
    top = f", top = {to_text(value.top, format)}" if len(value) else ""
    return f"<stack {{size = {len(value)}{top}}}>"


def _own_text(value: Any, format: str) -> str:
    return to_text(value.to_string(format))


def _default_writer(cls: type) -> _Writer:
    from addyrt import Record, record_members
    from addyrt._objects import shown_fields, type_name

    def record_text(value: Any, format: str) -> str:
        return f"{type_name(value)}({_items_text(record_members(value), format)})"

    def object_text(value: Any, format: str) -> str:
        fields = [f"{name} = {to_text(v, format)}" for name, v in shown_fields(value)]
        return f"<{type_name(value)} {{{', '.join(fields)}}}>"

    return record_text if issubclass(cls, Record) else object_text


def _class_writer(cls: type) -> _Writer:
    """The nearest class that says how to show itself decides."""
    for base in cls.__mro__[:-1]:
        is_record = base.__name__ == "Record" and base.__module__.startswith("addyrt.")
        if base.__module__ == ScriptError.__module__ or is_record:
            break
        if "to_string" in vars(base):
            return _own_text
        if "__str__" in vars(base):
            return lambda value, _: to_text(value.__str__())
    return default_text


def _find_writer(cls: type) -> _Writer:
    if is_foreign(cls):
        return lambda value, format: to_text(native(value), format)
    match KINDS[cls]:
        case "instance" | "resource":
            return _class_writer(cls)
        case "object":
            return _DEFAULT_WRITERS[cls]
        case "date":
            from addyrt._date_formats import date_text

            return date_text
        case "duration":
            from addyrt._date_formats import duration_text

            return duration_text
        case "closure":
            from addyrt._closures import closure_text

            return lambda value, _: closure_text(value)
        case kind:
            return _BY_KIND[kind]


_BY_KIND: dict[str, _Writer] = {
    "void": lambda value, _: "",
    "bool": lambda value, _: "true" if value else "false",
    "int": integer_text,
    "long": long_text,
    "float": float_text,
    "decimal": _decimal_text,
    "rational": _rational_text,
    "complex": _complex_text,
    "string": _string_text,
    "blob": lambda value, format: _string_text(value.decode(errors="replace"), format),
    "tuple": lambda value, format: f"({_items_text(value, format)})",
    "list": lambda value, format: f"[{_items_text(value, format)}]",
    "set": lambda value, _: f"{{{_items_text(value, '')}}}",
    "map": _map_text,
    "queue": _queue_text,
    "stack": _stack_text,
}
_WRITERS = Memo(_find_writer)
_DEFAULT_WRITERS = Memo(_default_writer)
_PATTERNS = Memo(split_pattern)
