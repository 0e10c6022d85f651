"""`JsonNode`: JSON that can be changed."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from addyrt._errors import ARGUMENT, INVALID_OPERATION, ScriptError
from addyrt._refs import Ref
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_position, spread
from addyrt.dotnet._collections import KeyValuePair
from addyrt.dotnet._json_document import NAMESPACE, JsonDocument, JsonElement
from addyrt.dotnet._json_writing import (
    JsonSerializer,
    JsonSerializerOptions,
    scalar_text,
)
from addyrt.dotnet._resource import Resource, reading

__all__ = ["JsonNode"]

_CLASSES = {"Object": "JsonObject", "Array": "JsonArray"}


def _from_element(element: JsonElement) -> JsonNode | None:
    if element.value_kind == "Array":
        return JsonNode.new_array([*map(_from_element, element.enumerate_array())])
    if element.value_kind == "Object":
        node = JsonNode.new_object()
        for name, value in element._entries():
            node.add(name, _from_element(value))
        return node
    return None if element.value_kind == "Null" else JsonNode(element)


class JsonNode(Resource):
    """A `JsonObject`, a `JsonArray` or a `JsonValue`. JSON's null is None."""

    def __init__(self, content: Any) -> None:
        self._content = content  # a dict, a list or a JsonElement
        self._parent: JsonNode | None = None
        name = _CLASSES.get(self.get_value_kind(), "JsonValue")
        self._full_name = f"{NAMESPACE}.Nodes.{name}"

    @staticmethod
    def parse(
        source: Any, node_options: Any = None, options: Any = None
    ) -> JsonNode | None:
        """The value in a text or a stream."""
        return _from_element(JsonDocument(source, options).root_element)

    @staticmethod
    def create(value: Any, options: Any = None) -> JsonNode | None:
        """`JsonValue::Create`: a node for a string, a number, a bool or a date."""
        if isinstance(value, JsonElement):
            return _from_element(value)
        return JsonNode.parse(scalar_text(value))

    @staticmethod
    def new_object(options: Any = None) -> JsonNode:
        """`new JsonObject()`."""
        return JsonNode({})

    @staticmethod
    def new_array(*items: Any) -> JsonNode:
        """`new JsonArray(items)`. A lone None stands for the options."""
        node = JsonNode([])
        for item in () if items == (None,) else spread(items):
            node.add(item)
        return node

    def __str__(self) -> str:
        if self.get_value_kind() == "String":
            return str(self._content)
        options = JsonSerializerOptions()
        options.write_indented = True
        return self.to_json_string(options)

    def _held(self, *kinds: str) -> Any:
        if (kind := self.get_value_kind()) not in kinds:
            message = f"the JSON value is of kind {kind}, not {kinds[0]}"
            raise ScriptError(message, INVALID_OPERATION)
        return self._content

    def _adopt(self, value: Any) -> JsonNode | None:
        node = value if isinstance(value, JsonNode) else JsonNode.create(value)
        if node and (node._parent or node is self.root):
            message = "a JSON node can be in only one place, and not inside itself"
            raise ScriptError(message, INVALID_OPERATION)
        if node:
            node._parent = self
        return node

    @staticmethod
    def _release(node: JsonNode | None) -> None:
        if node:
            node._parent = None

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, str):
            return self._held("Object").get(key)
        return self._held("Array")[as_position(key, self.count)]

    def __setitem__(self, key: Any, value: Any) -> None:
        if (old := self[key]) is None or old is not value:
            place = key if isinstance(key, str) else as_position(key, self.count)
            self._content[place] = self._adopt(value)
            self._release(old)

    def __iter__(self) -> Iterator[Any]:
        if isinstance(content := self._held("Array", "Object"), list):
            return iter(content)
        return (KeyValuePair(*entry) for entry in content.items())

    parent: JsonNode | None = reading(
        lambda self: self._parent, "The node that holds it."
    )

    @property
    def root(self) -> JsonNode:
        """The outermost node that holds it, or itself."""
        return self._parent.root if self._parent else self

    @property
    def count(self) -> int:
        """How many values an array or an object has."""
        return len(self._held("Array", "Object"))

    def get_value_kind(self) -> str:
        """One of Object, Array, String, Number, True and False."""
        if isinstance(self._content, JsonElement):
            return self._content.value_kind
        return "Array" if isinstance(self._content, list) else "Object"

    def as_object(self) -> JsonNode:
        """Itself, if it is an object."""
        self._held("Object")
        return self

    def as_array(self) -> JsonNode:
        """Itself, if it is an array."""
        self._held("Array")
        return self

    def as_value(self) -> JsonNode:
        """Itself, if it is neither an object nor an array."""
        self._held("String", "Number", "True", "False")
        return self

    def add(self, first: Any, *value: Any) -> None:
        """Add an item to an array, or a new name and its value to an object."""
        if not value:
            return self.insert(self.count, first)
        if self.contains_key(first):
            raise ScriptError(f"the name {to_text(first)!r} is already there", ARGUMENT)
        self[to_text(first)] = value[0]

    def insert(self, index: Any, item: Any) -> None:
        """Put an item at a position of an array."""
        items = self._held("Array")
        items.insert(as_position(index, len(items) + 1), self._adopt(item))

    def index_of(self, item: Any) -> int:
        """The position of this very node in an array, or -1."""
        return self._content.index(item) if item in self._held("Array") else -1

    def remove(self, key: Any) -> bool:
        """Take a name out of an object, or a node out of an array, if it is there."""
        if isinstance(self._content, list):
            if (place := self.index_of(key)) >= 0:
                self.remove_at(place)
            return place >= 0
        was_there = self.contains_key(key)
        self._release(self._content.pop(to_text(key), None))
        return was_there

    def remove_at(self, index: Any) -> None:
        """Take out an array's item at a position."""
        self._release(self._held("Array").pop(as_position(index, self.count)))

    def clear(self) -> None:
        """Take everything out of an array or an object."""
        content = self._held("Array", "Object")
        for node in content if isinstance(content, list) else content.values():
            self._release(node)
        content.clear()

    def contains_key(self, name: Any) -> bool:
        """Whether an object has the name."""
        return to_text(name) in self._held("Object")

    def try_get_property_value(self, name: Any, result: Ref[Any]) -> bool:
        """Whether an object has the name. `result` gets its value, or else None."""
        result.value = self[to_text(name)]
        return self.contains_key(name)

    def deep_clone(self) -> JsonNode:
        """A copy of it and of all inside it, which nothing holds."""
        return JsonNode.parse(self.to_json_string()) or self

    def to_json_string(self, options: Any = None) -> str:
        """Its JSON, on one line unless the options say otherwise."""
        return JsonSerializer.serialize(self, options)

    def write_to(self, writer: Any, options: Any = None) -> None:
        """Write it with a `Utf8JsonWriter`."""
        writer._write(self)
