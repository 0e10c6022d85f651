"""Writing JSON, with the escapes and the layout that .NET uses."""

from __future__ import annotations

import base64
import json
import math
import os
import re
from typing import Any

import addyrt
from addyrt._errors import ARGUMENT, INVALID_OPERATION, ScriptError
from addyrt._kinds import kind_of
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_bool, is_sequence
from addyrt.dotnet._formatting import data_text, is_moment
from addyrt.dotnet._json_document import NAMESPACE, JsonDocument, JsonElement
from addyrt.dotnet._resource import Resource, setting

__all__ = [
    "JsonSerializer",
    "JsonSerializerOptions",
    "JsonWriterOptions",
    "Utf8JsonWriter",
]

# .NET also escapes what would be markup in a web page.
_NEEDS_A_CODE = re.compile(r"\\u....|\\.|[<>&'+`\x7f]")


def _code(found: re.Match[str]) -> str:
    piece = found[0]
    if len(piece) == 1 or piece == '\\"':
        return f"\\u{ord(piece[-1]):04X}"
    return piece[:2] + piece[2:].upper()


def _quoted(text: str) -> str:
    return _NEEDS_A_CODE.sub(_code, json.dumps(text))


def scalar_text(value: Any) -> str:
    """The JSON of a value that is no collection."""
    kind = kind_of(value)
    if kind == "float" and not math.isfinite(value):
        raise ScriptError(f"JSON has no number {to_text(value)}", ARGUMENT)
    if kind in ("bool", "int", "long", "float", "decimal", "rational"):
        return data_text(addyrt.to_float(value) if kind == "rational" else value)
    if kind == "blob" or is_moment(value):  # their `+` is not escaped
        is_blob = kind == "blob"
        return json.dumps(
            base64.b64encode(value).decode() if is_blob else data_text(value)
        )
    return "null" if value is None else _quoted(data_text(value))


class JsonWriterOptions(Resource, name=f"{NAMESPACE}.JsonWriterOptions"):
    """How a `Utf8JsonWriter` lays its text out."""

    _indented = False
    indented = setting("indented", as_bool, "Whether each value has its own line.")


class JsonSerializerOptions(Resource, name=f"{NAMESPACE}.JsonSerializerOptions"):
    """How `JsonSerializer` and `JsonNode` lay their text out."""

    _indented = False
    write_indented = setting(
        "indented", as_bool, "Whether each value has its own line."
    )


class Utf8JsonWriter(Resource, name=f"{NAMESPACE}.Utf8JsonWriter"):
    """Writes JSON piece by piece. The stream gets it at `flush` or `dispose`."""

    def __init__(self, stream: Any, options: Any = None) -> None:
        self._stream, self._is_indented = stream, bool(options and options._indented)
        self._pieces: list[str] = []
        self._open: list[str] = []  # the brackets that are still to be closed
        self._last = "start"  # or "name", or "value"

    def _break_line(self) -> None:
        if self._is_indented:
            self._pieces.append(os.linesep + "  " * len(self._open))

    def _put(self, text: str, role: str) -> None:
        wants_name = self._open[-1:] == ["}"] and self._last != "name"
        is_over = not self._open and self._last == "value"
        if wants_name != (role == "name") or is_over:
            raise ScriptError(f"JSON cannot have {text} here", INVALID_OPERATION)
        if self._open and self._last != "name":
            self._pieces.append("," if self._last == "value" else "")
            self._break_line()
        self._pieces.append(text)
        self._last = role

    def _start(self, brackets: str, name: Any) -> None:
        if name is not None:
            self.write_property_name(name)
        self._put(brackets[0], "start")
        self._open.append(brackets[1])

    def _end(self, bracket: str) -> None:
        if self._open[-1:] != [bracket] or self._last == "name":
            raise ScriptError(f"JSON cannot have {bracket} here", INVALID_OPERATION)
        self._open.pop()
        if self._last == "value":
            self._break_line()
        self._pieces.append(bracket)
        self._last = "value"

    def _write(self, value: Any) -> None:
        """Write an element, a node or one of the script's values, with all inside it."""
        value = getattr(value, "_content", value)
        value = value.root_element if isinstance(value, JsonDocument) else value
        kind = value.value_kind if isinstance(value, JsonElement) else kind_of(value)
        if kind in ("Object", "map") or (
            kind == "resource" and hasattr(value, "items")
        ):
            self.write_start_object()
            pairs = (
                value._entries() if kind == "Object" else addyrt.iterate_pairs(value)
            )
            for name, item in pairs:
                self.write_property_name(name)
                self._write(item)
            self.write_end_object()
        elif kind == "Array" or is_sequence(value):
            self.write_start_array()
            for item in value._children if kind == "Array" else value:
                self._write(item)
            self.write_end_array()
        elif isinstance(value, JsonElement) and kind != "String":
            self._put(value.get_raw_text(), "value")
        elif kind in ("object", "instance", "closure", "complex"):
            message = f"a value of type {kind} has no JSON: use a map"
            raise ScriptError(message, "NotSupportedException")
        else:
            self._put(scalar_text(value), "value")

    def write_start_object(self, name: Any = None) -> None:
        """Open an object, which inside another needs a name."""
        self._start("{}", name)

    def write_start_array(self, name: Any = None) -> None:
        """Open an array, which inside an object needs a name."""
        self._start("[]", name)

    def write_end_object(self) -> None:
        """Close an object."""
        self._end("}")

    def write_end_array(self) -> None:
        """Close an array."""
        self._end("]")

    def write_property_name(self, name: Any) -> None:
        """Write the name of the value that comes next."""
        self._put(f"{_quoted(to_text(name))}:{' ' * self._is_indented}", "name")

    def write_string_value(self, value: Any) -> None:
        """Write a value's text. A date follows ISO 8601."""
        self._write(value if is_moment(value) else to_text(value))

    def write_number_value(self, value: Any) -> None:
        """Write a number."""
        self._write(addyrt.to_decimal(value) if isinstance(value, str) else value or 0)

    def write_boolean_value(self, value: Any) -> None:
        """Write true or false."""
        self._write(as_bool(value))

    def write_null_value(self) -> None:
        """Write null."""
        self._write(None)

    def write_string(self, name: Any, value: Any) -> None:
        """Write a name and a value's text."""
        self.write_property_name(name)
        self.write_string_value(value)

    def write_number(self, name: Any, value: Any) -> None:
        """Write a name and a number."""
        self.write_property_name(name)
        self.write_number_value(value)

    def write_boolean(self, name: Any, value: Any) -> None:
        """Write a name, and true or false."""
        self.write_property_name(name)
        self.write_boolean_value(value)

    def write_null(self, name: Any) -> None:
        """Write a name and null."""
        self.write_property_name(name)
        self.write_null_value()

    def flush(self) -> None:
        """Pass what was written to the stream."""
        if self._pieces:
            self._stream._put("".join(self._pieces).encode())
            self._stream.flush()
            self._pieces.clear()

    dispose = flush


class JsonSerializer:
    """Writing a whole value at once."""

    @staticmethod
    def serialize(value: Any, *type_and_options: Any) -> str:
        """The JSON of an element, a node, or the script's scalars, lists and maps."""
        options = (o for o in type_and_options if isinstance(o, JsonSerializerOptions))
        writer = Utf8JsonWriter(None, next(options, None))
        writer._write(value)
        return "".join(writer._pieces)
