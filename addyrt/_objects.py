"""Anonymous objects, and what a script can see of its classes."""

from __future__ import annotations

import copyreg
from types import SimpleNamespace

import addyrt
from addyrt._errors import ARGUMENT, ScriptError, script_class
from addyrt._kinds import KINDS, kind_of
from addyrt._positions import cannot_convert
from addyrt._showing import ShownAsInScripts
from addyrt._spelling import to_python, to_script

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping, Sequence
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

    def __reduce__(self) -> tuple[Any, ...]:
        # A subclass that is a dataclass cannot be called without its fields.
        cls = type(self)
        maker, args = (cls, ()) if cls is Object else (copyreg.__newobj__, (cls,))  # type: ignore[attr-defined]
        return maker, args, vars(self)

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
    spellings: Mapping[str, str] | None = None,
) -> Callable[[_C], _C]:
    """Record what a class's default text, and `other_fields`, need to know about it.

    `name` is its name in the script. `fields` and `properties` are the public ones, in
    order, and `hidden` every other attribute that it gives its instances. `spellings` has
    the script's names for the fields that Python spells otherwise.
    """

    def record(cls: _C) -> _C:
        declaration = SimpleNamespace(
            name=name,
            fields=fields,
            properties=properties,
            hidden=hidden,
            spellings=spellings or {},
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
    return class_name(script_class(value)) if kind == "instance" else kind


def _declarations(obj: object) -> list[SimpleNamespace]:
    """What `declares` recorded for its class and each ancestor, subclass first."""
    owned = (vars(cls).get("__addy_declares__") for cls in type(obj).__mro__)
    return [declaration for declaration in owned if declaration]


def _record_members(obj: object) -> tuple[str, ...]:
    is_record = hasattr(type(obj), "__addy_members__")
    return getattr(obj, "__match_args__", ()) if is_record else ()


def _dynamic_fields(obj: object) -> list[str]:
    attributes = getattr(obj, "__dict__", {})
    if KINDS[type(obj)] == "object":
        return list(attributes)
    declarations = _declarations(obj)
    known = set(_record_members(obj))
    for each in declarations:
        known.update(each.fields, each.properties, each.hidden)
    return [
        name
        for name, value in attributes.items()
        if name not in known
        and (declarations or not name.startswith("_"))
        and not isinstance(value, addyrt.Event)
    ]


def shown_fields(obj: object) -> list[tuple[str, Any]]:
    """The names and values in the default text of an object or instance."""
    names = [name for each in _declarations(obj) for name in each.fields]
    names += _dynamic_fields(obj)
    spellings = {k: v for each in _declarations(obj) for k, v in each.spellings.items()}
    return [(spellings.get(x) or to_script(x), getattr(obj, x, None)) for x in names]


def _public_names(obj: object) -> list[str]:
    """Each class's fields and then its properties, subclass first; dynamic fields last."""
    names: list[str] = []
    members = _record_members(obj)
    for each in _declarations(obj):
        names += (*each.fields, *members, *each.properties)
    return list(dict.fromkeys((*names, *members, *_dynamic_fields(obj))))


def other_fields(source: object, *names: str) -> Object:
    """A new object with the public fields and properties that are not named."""
    if KINDS[type(source)] not in ("object", "instance"):
        source = to_object(source)
    kept = (name for name in _public_names(source) if name not in names)
    return Object(**{name: getattr(source, name) for name in kept})
