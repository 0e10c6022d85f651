"""Anonymous objects, and what a script can see of its classes."""

from __future__ import annotations

from types import SimpleNamespace

import addyrt
from addyrt._errors import ARGUMENT, ScriptError
from addyrt._kinds import KINDS, kind_of
from addyrt._positions import cannot_convert
from addyrt._showing import ShownAsInScripts
from addyrt._spelling import to_python, to_script

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any, TypeVar

    _C = TypeVar("_C", bound=type)
    _T = TypeVar("_T")

__all__ = [
    "Object",
    "declares",
    "other_fields",
    "to_closure",
    "to_object",
    "to_resource",
    "to_void",
    "type_name",
]


class Object(ShownAsInScripts, SimpleNamespace):
    """An anonymous object: `Object(x=1, y=2)`. No two of them are equal."""

    def __eq__(self, other: object) -> bool:
        if type(other) is SimpleNamespace:
            return vars(self) == vars(other)
        return self is other

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = object.__hash__  # type: ignore[assignment]


def to_object(value: Any) -> Any:
    """An anonymous object as it is; a new one with a field for each key of a map."""
    kind = KINDS[type(value)]
    if kind == "object":
        return value
    if kind != "map":
        raise cannot_convert(value, "object")
    fields = {to_python(addyrt.to_text(key)): item for key, item in value.items()}
    if len(fields) < len(value):
        raise ScriptError("two keys of the map have the same text", ARGUMENT)
    return Object(**fields)


def _only(kind: str, value: _T) -> _T:
    if KINDS[type(value)] != kind:
        raise ScriptError(f"nothing else converts to {kind}")
    return value


def to_void(value: _T) -> _T:
    """None as it is. Nothing else converts."""
    return _only("void", value)


def to_closure(value: _T) -> _T:
    """A function as it is. Nothing else converts."""
    return _only("closure", value)


def to_resource(value: _T) -> _T:
    """A .NET object as it is. Nothing else converts."""
    return _only("resource", value)


def declares(
    name: str | None = None,
    fields: Sequence[str] = (),
    properties: Sequence[str] = (),
    hidden: Sequence[str] = (),
) -> Callable[[_C], _C]:
    """Record what a class's default text, and `other_fields`, need to know about it.

    `name` is its name in the script. `fields` and `properties` are the public ones, in
    order, and `hidden` every other attribute that it gives its instances.
    """

    def record(cls: _C) -> _C:
        declaration = SimpleNamespace(
            name=name, fields=fields, properties=properties, hidden=hidden
        )
        cls.__addy_declares__ = declaration  # type: ignore[attr-defined]
        return cls

    return record


def class_name(cls: type) -> str:
    """The name that a class has in the script."""
    if cls is ScriptError:
        return "Exception"
    declaration = vars(cls).get("__addy_declares__")
    return (declaration and declaration.name) or to_script(cls.__name__)


def type_name(value: object) -> str:
    """The name of a value's type, such as "int", "list", "void" or that of its class."""
    kind = kind_of(value)
    return class_name(type(value)) if kind == "instance" else kind


def _public_names(obj: object) -> tuple[list[str], list[str], list[str]]:
    """The declared fields, the properties and the dynamic fields, subclass first."""
    attributes = getattr(obj, "__dict__", {})
    if KINDS[type(obj)] == "object":
        return [], [], list(attributes)
    owned = (vars(cls).get("__addy_declares__") for cls in type(obj).__mro__)
    declarations = [declaration for declaration in owned if declaration]
    fields = [name for each in declarations for name in each.fields]
    is_record = hasattr(type(obj), "__addy_members__")
    properties = [*getattr(obj, "__match_args__", ())] if is_record else []
    properties += [name for each in declarations for name in each.properties]
    known = {*fields, *properties}.union(*(each.hidden for each in declarations))
    dynamic = [
        name
        for name, value in attributes.items()
        if name not in known
        and (declarations or not name.startswith("_"))
        and not isinstance(value, addyrt.Event)
    ]
    return fields, list(dict.fromkeys(properties)), dynamic


def shown_fields(obj: object) -> list[tuple[str, Any]]:
    """The names and values in the default text of an object or instance."""
    fields, _, dynamic = _public_names(obj)
    return [(to_script(name), getattr(obj, name, None)) for name in fields + dynamic]


def other_fields(source: object, *names: str) -> Object:
    """A new object with the public fields and properties that are not named."""
    if KINDS[type(source)] not in ("object", "instance"):
        source = to_object(source)
    kept = (name for group in _public_names(source) for name in group)
    return Object(**{n: getattr(source, n) for n in kept if n not in names})
