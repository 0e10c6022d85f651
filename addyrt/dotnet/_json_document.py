"""`JsonDocument`: reading JSON, which `json` checks and decodes."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator
from datetime import datetime
from functools import cached_property
from typing import TYPE_CHECKING, Any, NoReturn

import addyrt
from addyrt._errors import FORMAT, INVALID_OPERATION, ScriptError
from addyrt._kinds import KINDS
from addyrt._refs import Ref
from addyrt._text import to_text
from addyrt.dotnet._arguments import (
    RANGES,
    as_bool,
    as_count,
    as_member,
    as_position,
    from_integer,
    numbered,
)
from addyrt.dotnet._collections import Enumerable
from addyrt.dotnet._number_parsing import try_parse, unreadable
from addyrt.dotnet._resource import Resource, reading, setting

if TYPE_CHECKING:
    from addyrt.dotnet._guid import Guid

__all__ = ["JsonDocument", "JsonDocumentOptions", "JsonElement", "JsonProperty"]

NAMESPACE = "System.Text.Json"
_KINDS = {"{": "Object", "[": "Array", '"': "String", "t": "True", "f": "False"}
_KINDS |= {"n": "Null", "": "Undefined"}
_STRING = r'"(?:[^"\\]|\\.)*+"'
_COMMENT = re.compile(rf"({_STRING})|//[^\r\n]*|/\*.*?\*/", re.DOTALL)
_LAST_COMMA = re.compile(rf"({_STRING}|[\[{{]\s*,)|,(?=\s*[\]}}])", re.DOTALL)
_BETWEEN_VALUES = re.compile(r"[\s,:]*")
_ISO_DATE = re.compile(
    r"\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[-+]\d\d(:\d\d)?)?)?"
)


def _refuse(word: str) -> NoReturn:
    raise ValueError(f"{word} is not a JSON value")


# Numbers stay as they are written, until a script says which type it wants.
_DECODER = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=_refuse)


def _blanked(text: str, unwanted: re.Pattern[str]) -> str:
    return unwanted.sub(lambda found: found[1] or " " * len(found[0]), text)


class JsonDocumentOptions(Resource, name=f"{NAMESPACE}.JsonDocumentOptions"):
    """What a document may have beyond strict JSON."""

    _allow_trailing_commas, _comment_handling, _max_depth = False, "Disallow", 0

    allow_trailing_commas = setting(
        "allow_trailing_commas", as_bool, "Whether a comma may follow the last item."
    )
    comment_handling = setting(
        "comment_handling",
        lambda value: as_member(value, numbered("Disallow Skip")),
        '"Skip" allows comments.',
    )
    max_depth = setting("max_depth", as_count, "Recorded, and not enforced.")


class JsonDocument(Resource, name=f"{NAMESPACE}.JsonDocument"):
    """A JSON text that was found valid."""

    def __init__(self, source: Any, options: JsonDocumentOptions | None = None) -> None:
        if KINDS[type(source)] == "resource" and hasattr(source, "_take"):
            source = source._take(-1).decode("utf-8-sig", errors="replace")
        self._written = text = to_text(source)
        if options and options.comment_handling == "Skip":
            text = _blanked(text, _COMMENT)
        if options and options.allow_trailing_commas:
            text = _blanked(text, _LAST_COMMA)
        try:
            _DECODER.decode(text)
        except (ValueError, RecursionError) as error:
            raise ScriptError(f"bad JSON: {error}", "JsonReaderException") from None
        self._text = text  # strict JSON, with everything where it was written

    @property
    def root_element(self) -> JsonElement:
        """The value that the text holds."""
        text = self._text
        return JsonElement(self, len(text) - len(text.lstrip()), len(text.rstrip()))

    def write_to(self, writer: Any) -> None:
        """Write it with a `Utf8JsonWriter`."""
        writer._write(self.root_element)


class JsonElement(Resource, name=f"{NAMESPACE}.JsonElement"):
    """A value in a document. Asking it for another kind of value raises an error."""

    def __init__(self, document: JsonDocument, start: int, end: int) -> None:
        self._document, self._start, self._end = document, start, end

    def __str__(self) -> str:
        kind = self.value_kind
        if kind in ("String", "Null"):
            return self.get_string() or ""
        return kind if kind in ("True", "False") else self.get_raw_text()

    def __getitem__(self, index: Any) -> JsonElement:
        size = self.get_array_length()
        return self._children[as_position(index, size, "IndexOutOfRangeException")]

    @property
    def value_kind(self) -> str:
        """One of Object, Array, String, Number, True, False and Null."""
        first = self._document._text[self._start : min(self._start + 1, self._end)]
        return _KINDS.get(first, "Number")

    def _require(self, *kinds: str) -> None:
        if self.value_kind not in kinds:
            message = f"the JSON value is of kind {self.value_kind}, not {kinds[0]}"
            raise ScriptError(message, INVALID_OPERATION)

    @cached_property
    def _children(self) -> list[JsonElement]:
        """An array's items, or an object's names and values in turn."""
        text, end, children = self._document._text, self._start + 1, []
        while (gap := _BETWEEN_VALUES.match(text, end)) and gap.end() < self._end - 1:
            _, end = _DECODER.raw_decode(text, gap.end())
            children.append(JsonElement(self._document, gap.end(), end))
        return children

    def _entries(self) -> Iterator[tuple[str, JsonElement]]:
        self._require("Object")
        return zip(map(str, self._children[::2]), self._children[1::2], strict=True)

    @cached_property
    def _by_name(self) -> dict[str, JsonElement]:
        return dict(self._entries())

    def get_raw_text(self) -> str:
        """The value as it is written."""
        return self._document._written[self._start : self._end]

    def get_property(self, name: Any) -> JsonElement:
        """An object's value of this name."""
        if (found := self._by_name.get(to_text(name))) is None:
            message = f"the JSON object has no {to_text(name)!r}"
            raise ScriptError(message, "KeyNotFoundException")
        return found

    def try_get_property(self, name: Any, result: Ref[Any]) -> bool:
        """Whether an object has the name. `result` gets its value, or an undefined one."""
        found = self._by_name.get(to_text(name))
        result.value = found or JsonElement(self._document, 0, 0)
        return found is not None

    def enumerate_object(self) -> Enumerable[JsonProperty]:
        """An object's names, each with its value."""
        properties = [JsonProperty(*entry) for entry in self._entries()]
        return Enumerable(lambda: properties)

    def enumerate_array(self) -> Enumerable[JsonElement]:
        """An array's items."""
        self._require("Array")
        return Enumerable(lambda: self._children)

    def get_array_length(self) -> int:
        """How many items an array has."""
        return self.enumerate_array().count

    def get_string(self) -> str | None:
        """A string's text, or None for null."""
        self._require("String", "Null")
        text: str | None = _DECODER.decode(self.get_raw_text())
        return text

    def value_equals(self, text: Any) -> bool:
        """Whether a string has this text."""
        return self.get_string() == to_text(text)

    def get_boolean(self) -> bool:
        """True or false."""
        self._require("True", "False")
        return self.value_kind == "True"

    def _digits(self) -> str:
        self._require("Number")
        return self.get_raw_text()

    def _integer(self, type_name: str) -> int:
        text, (low, high) = self._digits(), RANGES[type_name]
        if not (re.fullmatch(r"-?\d{1,20}", text) and low <= int(text) <= high):
            raise unreadable(text, f"an {type_name}")
        return from_integer(int(text), type_name)

    def get_int32(self) -> int:
        """A number that is written as an int."""
        return self._integer("Int32")

    def get_int64(self) -> int:
        """A number that is written as an integer of up to 64 bits."""
        return self._integer("Int64")

    def get_double(self) -> float:
        """A number, as a float."""
        return float(self._digits())

    def get_decimal(self) -> addyrt.Decimal:
        """A number, with the places that it is written with."""
        from addyrt.dotnet._culture_info import CultureInfo
        from addyrt.dotnet._decimals import Decimals

        text, result = self._digits(), Ref(addyrt.Decimal())
        if not Decimals.try_parse(text, "Float", CultureInfo.invariant_culture, result):
            raise unreadable(text, "a decimal")
        return result.value

    def get_date_time(self) -> datetime:
        """The date in a string that follows ISO 8601."""
        from addyrt.dotnet._culture_info import CultureInfo
        from addyrt.dotnet._dates import DateTime

        self._require("String")
        if not _ISO_DATE.fullmatch(str(self)):
            raise ScriptError(f"{str(self)!r} is not an ISO 8601 date", FORMAT)
        return DateTime.parse(self, CultureInfo.invariant_culture, "RoundtripKind")

    def get_guid(self) -> Guid:
        """The `Guid` in a string."""
        from addyrt.dotnet._guid import Guid

        self._require("String")
        return Guid(self)

    def _try(
        self, get: Callable[[JsonElement], Any], result: Ref[Any], zero: Any
    ) -> bool:
        self._require("Number")
        return try_parse(get, self, result, zero)

    def try_get_int32(self, result: Ref[Any]) -> bool:
        """Whether a number is an int. `result` gets it, or else 0."""
        return self._try(JsonElement.get_int32, result, 0)

    def try_get_int64(self, result: Ref[Any]) -> bool:
        """Whether a number is a long. `result` gets it, or else 0."""
        return self._try(JsonElement.get_int64, result, addyrt.Long(0))

    def try_get_double(self, result: Ref[Any]) -> bool:
        """Whether a number is a float. `result` gets it, or else 0."""
        return self._try(JsonElement.get_double, result, 0.0)

    def try_get_decimal(self, result: Ref[Any]) -> bool:
        """Whether a number fits a decimal. `result` gets it, or else 0."""
        return self._try(JsonElement.get_decimal, result, addyrt.Decimal())

    def clone(self) -> JsonElement:
        """Itself: here an element outlives its document anyway."""
        return self

    def write_to(self, writer: Any) -> None:
        """Write it with a `Utf8JsonWriter`."""
        writer._write(self)


class JsonProperty(Resource, name=f"{NAMESPACE}.JsonProperty"):
    """A name in a JSON object, with its value."""

    def __init__(self, name: str, value: JsonElement) -> None:
        self._name, self._value = name, value

    def __str__(self) -> str:
        return f"{json.dumps(self._name, ensure_ascii=False)}: {self._value.get_raw_text()}"

    name: str = reading(lambda self: self._name, "The name.")
    value: JsonElement = reading(lambda self: self._value, "The value.")

    def name_equals(self, text: Any) -> bool:
        """Whether it has this name."""
        return self._name == to_text(text)
