"""The text of any value."""

from __future__ import annotations

from addyrt import _text as current
from addyrt._errors import ScriptError
from addyrt._kinds import KINDS
from addyrt._number_formats import float_text
from addyrt._objects import shown_fields, type_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any, NoReturn

__all__ = [
    "as_error",
    "cast_to_string",
    "default_text",
    "format_text",
    "plain_text",
    "throw",
    "to_string",
    "to_text",
]


def plain_text(value: object, format: str = "") -> str:
    """What `'' + value` gives, which ignores a class's `toString`.

    A bool is `True` or `False`, and a format does not reach a collection's items.
    """
    if type(value) is str and not format:
        return value
    return _BY_KIND.get(KINDS[type(value)], current.to_text)(value, format)


def to_text(value: object, format: str = "") -> str:
    """A value as it is printed: `plain_text`, unless it has a `toString` of its own."""
    if _shows_itself(value):
        return current.to_text(value, format)
    return plain_text(value, format)


def to_string(value: Any, format: Any = None) -> str:
    """`value.toString(format)`. With no format, a class's own default applies."""
    if format is None and _shows_itself(value):
        return current.to_string(value)
    return to_text(value, plain_text(format))


def default_text(obj: Any, format: Any = "") -> str:
    """The text that an object has when its class has no `toString` of its own."""
    return plain_text(obj.name if isinstance(obj, ScriptError) else obj)


def cast_to_string(value: object) -> str:
    """`(string)value`: its text, unless it is an instance of a class."""
    is_instance = KINDS[type(value)] == "instance"
    return current.cast_to_string(value) if is_instance else plain_text(value)


def format_text(pattern: Any, *substitutions: object) -> str:
    """Fill a pattern's items: `{index}`, `{index,width}` or `{index:format}`."""
    return current.fill_pattern(pattern, substitutions, to_text)


def as_error(value: object) -> ScriptError:
    """What `throw value` raises: an error itself, or a new one with the value's text."""
    return value if isinstance(value, ScriptError) else ScriptError(to_text(value))


def throw(value: object) -> NoReturn:
    """Raise from inside an expression."""
    raise as_error(value)


def _shows_itself(value: object) -> bool:
    return KINDS[type(value)] == "instance" and (
        isinstance(value, ScriptError) or current.has_own_text(value)
    )


def _string_text(value: str, format: str) -> str:
    if format not in ("x", "X"):
        return str(value)
    return "".join(c if " " <= c <= "~" else f"\\x{ord(c):02x}" for c in value)


def _complex_text(value: complex, format: str) -> str:
    if abs(value.imag) != 1:
        return current.to_text(value, format)
    if not value.real:
        return "i" if value.imag > 0 else "-i"
    return f"({float_text(value.real, format)}{'+' if value.imag > 0 else '-'}i)"


def _items_text(items: Iterable[object]) -> str:
    return ", ".join(map(plain_text, items))


def _map_text(value: Any, format: str) -> str:
    from addyrt._map_type import entries_in

    pairs = (f"{plain_text(k)} => {plain_text(v)}" for k, v in entries_in(value))
    return f"{{{', '.join(pairs) or '=>'}}}"


def _object_text(value: object, format: str) -> str:
    fields = (f"{name} = {plain_text(each)}" for name, each in shown_fields(value))
    return f"<{type_name(value)} {{{', '.join(fields)}}}>"


def _instance_text(value: object, format: str) -> str:
    # Neither reflection's objects nor a current module's records show their fields.
    is_ours = type(value).__module__.startswith("addyrt.reflection")
    if is_ours or hasattr(type(value), "__addy_members__"):
        return current.to_text(value)
    return _object_text(value, format)


# The other types have their current text.
_BY_KIND: dict[str, Callable[[Any, str], str]] = {
    "bool": lambda value, _: str(value),
    "complex": _complex_text,
    "string": _string_text,
    "blob": lambda value, format: _string_text(value.decode("latin-1"), format),
    "tuple": lambda value, _: f"({_items_text(value)})",
    "list": lambda value, _: f"[{_items_text(value)}]",
    "set": lambda value, _: f"{{{_items_text(value)}}}",
    "map": _map_text,
    "queue": lambda value, _: "<queue>",
    "stack": lambda value, _: "<stack>",
    "object": _object_text,
    "instance": _instance_text,
}
