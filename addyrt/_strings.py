"""The members of strings, apart from those that take a regular expression."""

from __future__ import annotations

import addyrt
from addyrt._dispatch import builtin_property, method
from addyrt._errors import ARGUMENT, OUT_OF_RANGE, OVERFLOW, ScriptError
from addyrt._kinds import require_string
from addyrt._positions import as_int
from addyrt._windows import backward_window, forward_window

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = [
    "capitalize",
    "char_code",
    "join_text",
    "length_of",
    "lpad",
    "ltrim",
    "rpad",
    "rtrim",
    "substring",
    "to_char",
    "to_lower",
    "to_upper",
    "trim",
    "uncapitalize",
]

MAX_CHAR = 0xFFFF
# Python's own list also has the separators U+001C to U+001F.
_WHITE_SPACE = " \t\n\v\f\r\x85\xa0\u1680\u2028\u2029\u202f\u205f\u3000" + "".join(
    map(chr, range(0x2000, 0x200B))
)


def to_char(ascii: Any) -> str:
    """The character with a code from 0 to 65535."""
    if not 0 <= (code := as_int(ascii)) <= MAX_CHAR:
        raise ScriptError(f"no character has the code {code}", OVERFLOW)
    return chr(code)


def char_code(char: Any) -> int:
    """The code of a string's only character."""
    return ord(_one_character(char, "the argument of ord"))


def _one_character(value: object, role: str) -> str:
    text = require_string(value, role)
    if len(text) != 1:
        raise ScriptError(f"{role} must be one character, not {text!r}", ARGUMENT)
    return text


@builtin_property("length", "string")
def length_of(text: Any) -> Any:
    """The length of a string or a blob, or an object's own `length`."""
    return len(text)


@builtin_property("empty", "string")
def _is_empty(text: str) -> bool:
    return not text


@method("indexOf", "string")
def _index_of(text: str, value: Any, start: Any = 0, length: Any = 0) -> int:
    if type(value) is str and type(start) is type(length) is int and not length:
        if 0 <= start <= len(text):
            return text.find(value, start)
    sought = require_string(value, "the text to find")
    return text.find(sought, *forward_window(start, length, len(text)))


@method("lastIndexOf", "string")
def _last_index_of(text: str, value: Any, start: Any = -1, length: Any = 0) -> int:
    sought = require_string(value, "the text to find")
    return text.rfind(sought, *backward_window(start, length, len(text)))


@method("substring", "string")
def substring(text: Any, start: Any, length: Any = 0) -> Any:
    """`length` characters from `start`, or all the rest if `length` is below 1.

    Unlike a slice, it raises an error rather than pass the end.
    """
    if type(start) is type(length) is int and 0 <= start <= start + length <= len(text):
        return text[start : start + length] if length else text[start:]
    first, stop = forward_window(start, length, len(text))
    return text[first:stop]


@method("insert", "string")
def _insert(text: str, index: Any, value: Any) -> str:
    inserted = require_string(value, "the text to insert")
    place, _ = forward_window(index, 0, len(text))
    return text[:place] + inserted + text[place:]


@method("remove", "string")
def _remove(text: str, index: Any, count: Any = 0) -> str:
    first, stop = forward_window(index, count, len(text))
    return text[:first] + text[stop:]


def _trimmed(chars: object) -> str:
    return require_string(chars, "the characters to trim") or _WHITE_SPACE


@method("trim", "string")
def trim(text: Any, chars: Any = " ") -> Any:
    """The text without these characters at either end; "" means all white space."""
    return text.strip(chars if type(chars) is str and chars else _trimmed(chars))


@method("ltrim", "string")
def ltrim(text: Any, chars: Any = " ") -> Any:
    """The text without these characters at its start; "" means all white space."""
    return text.lstrip(_trimmed(chars))


@method("rtrim", "string")
def rtrim(text: Any, chars: Any = " ") -> Any:
    """The text without these characters at its end; "" means all white space."""
    return text.rstrip(_trimmed(chars))


def _padding(width: object, padding: object) -> tuple[int, str]:
    size, char = as_int(width), _one_character(padding, "the padding")
    if size < 0:
        raise ScriptError(f"cannot pad to a width of {size}", OUT_OF_RANGE)
    return size, char


@method("lpad", "string")
def lpad(text: Any, width: Any, padding: Any = " ") -> Any:
    """`str.rjust`, except that a negative width is an error."""
    return text.rjust(*_padding(width, padding))


@method("rpad", "string")
def rpad(text: Any, width: Any, padding: Any = " ") -> Any:
    """`str.ljust`, except that a negative width is an error."""
    return text.ljust(*_padding(width, padding))


def _upper(char: str) -> str:
    if char == "ı":  # .NET keeps the Turkish letters apart from i and I
        return char
    if len(upper := char.upper()) == 1:
        return upper
    return title if len(title := char.title()) == 1 else char


def _lower(char: str) -> str:
    return lower if len(lower := char.lower()) == 1 else char


@method("toUpper", "string")
def to_upper(text: Any) -> Any:
    """The text in upper case, one character for one: `ß` stays."""
    return text.upper() if text.isascii() else "".join(map(_upper, text))


@method("toLower", "string")
def to_lower(text: Any) -> Any:
    """The text in lower case, one character for one: there is no final sigma."""
    return text.lower() if text.isascii() else "".join(map(_lower, text))


@method("capitalize", "string")
def capitalize(text: Any) -> Any:
    """The text with its first character in upper case, and the rest unchanged."""
    if text.isascii():
        return text[:1].upper() + text[1:]
    return _upper(text[0]) + text[1:]


@method("uncapitalize", "string")
def uncapitalize(text: Any) -> Any:
    """The text with its first character in lower case, and the rest unchanged."""
    return _lower(text[0]) + text[1:] if text else ""


@method("join", "string")
def join_text(separator: Any, *values: Any) -> Any:
    """The texts of the values, with the separator between them."""
    write = addyrt.to_string
    return separator.join([v if type(v) is str else write(v) for v in values])
