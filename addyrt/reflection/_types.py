"""The descriptions of types."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

from addyrt._errors import ARGUMENT, ScriptError
from addyrt._objects import Object, class_name
from addyrt.reflection import _builtin_members, _by_name
from addyrt.reflection._declarations import declared
from addyrt.reflection._members import (
    Attribute,
    EventInfo,
    FieldInfo,
    MemberInfo,
    MethodInfo,
    PropertyInfo,
    Reflected,
)

_M = TypeVar("_M", bound=MemberInfo)

# Each of these is assignable to those after it.
_LADDER = "void bool int long float decimal rational complex".split()
_SEQUENCES = "tuple list set queue stack".split()
_BUILTIN_TYPES = {
    *_LADDER,
    *_SEQUENCES,
    *"string blob date duration map object closure resource".split(),
}


class TypeInfo(Reflected):
    """A built-in type or a class. There is one for each: get it from `type_info`.

    `modifier` is "Default", "Abstract", "Final" or "Static". `fields`, `properties`,
    `methods` and `events` are maps by name, and include inherited members.
    """

    def __init__(self, name: str, python_class: Any = None) -> None:
        self.name = name
        self.python_class = python_class
        self.modifier = _builtin_members.modifier_of(name, python_class)
        self.attributes: list[Attribute] = []
        self.indexer: PropertyInfo | None = None
        self._constructor: MethodInfo | None = None
        self._declared: list[MemberInfo] = []
        self._members: dict[str, MemberInfo] | None = None

    def __str__(self) -> str:
        return self.name

    def __repr__(self) -> str:
        return f"<TypeInfo {self.name}>"

    @property
    def super_type(self) -> TypeInfo | None:
        """The parent of a class. Built-in types have none."""
        if self.python_class is None:
            return None
        parents = filter(_builtin_members.is_visible, self.python_class.__mro__[1:])
        return type_info(next(parents, "object"))

    def lineage(self) -> Iterator[TypeInfo]:
        """This type, then its ancestors."""
        yield self
        if parent := self.super_type:
            yield from parent.lineage()

    def _is_one_of(self, *names: str) -> bool:
        return self.python_class is None and self.name in names

    @property
    def is_integral(self) -> bool:
        """Whether it is int or long."""
        return self._is_one_of("int", "long")

    @property
    def is_numeric(self) -> bool:
        """Whether it is a type of number, which bool is not."""
        return self._is_one_of(*_LADDER[2:])

    @property
    def is_temporal(self) -> bool:
        """Whether it is date or duration."""
        return self._is_one_of("date", "duration")

    @property
    def is_sequential(self) -> bool:
        """Whether it is string, blob, or a collection other than map."""
        return self._is_one_of("string", "blob", *_SEQUENCES)

    @property
    def is_collection(self) -> bool:
        """Whether it is tuple, list, set, queue, stack or map."""
        return self._is_one_of("map", *_SEQUENCES)

    def is_subclass_of(self, other_type: Any) -> bool:
        """Whether the other type is an ancestor of this one. No type is its own."""
        return _checked(other_type) is not self and other_type in self.lineage()

    def is_assignable_to(self, other_type: Any) -> bool:
        """Whether the other is this type, an ancestor, or a wider type of number."""
        if self._is_one_of(*_LADDER) and _checked(other_type)._is_one_of(*_LADDER):
            return _LADDER.index(self.name) <= _LADDER.index(other_type.name)
        return _checked(other_type) in self.lineage()

    def is_assignable_from(self, other_type: Any) -> bool:
        """The mirror of `is_assignable_to`."""
        return _checked(other_type).is_assignable_to(self)

    def _adopt(self, member: _M) -> _M:
        vars(member)["holder"] = self
        return member

    @property
    def constructor(self) -> MethodInfo:
        """The constructor, declared or implicit. It is never inherited."""
        if self._constructor is None:
            scope = _builtin_members.constructor_scope(self.python_class, self.modifier)
            names = _builtin_members.constructor_parameters(self.python_class)
            self._constructor = MethodInfo(self.name, names, scope=scope)
        return self._adopt(self._constructor)

    def _all_members(self) -> dict[str, MemberInfo]:
        if self._members is None:
            own = [*_builtin_members.of(self.name, self.python_class), *self._declared]
            own.append(PropertyInfo("type", modifier="Final", writer=None))
            extras = [extra for member in own for extra in member._companions()]
            own = own + extras if self.python_class else extras + own
            parent = self.super_type
            inherited = parent._all_members().values() if parent else ()
            self._members = {}
            for member in (*map(self._adopt, own), *inherited):
                self._members.setdefault(member.name, member)
        return self._members

    def find(self, name: str) -> MemberInfo | None:
        """The member of any sort that has this name."""
        return self._all_members().get(name)

    def _listed(self, sort: type[_M]) -> dict[str, _M]:
        members = self._all_members().items()
        return {name: member for name, member in members if isinstance(member, sort)}

    @property
    def fields(self) -> dict[str, FieldInfo]:
        """The declared fields."""
        return self._listed(FieldInfo)

    @property
    def properties(self) -> dict[str, PropertyInfo]:
        """The properties, `type` among them, but not the indexer."""
        return self._listed(PropertyInfo)

    @property
    def methods(self) -> dict[str, MethodInfo]:
        """The methods, with the accessors of properties and events."""
        return self._listed(MethodInfo)

    @property
    def events(self) -> dict[str, EventInfo]:
        """The events."""
        return self._listed(EventInfo)

    def new_instance(self, *args: Any) -> Any:
        """A new instance, made with these arguments."""
        with _by_name.crossing():
            if self._is_one_of("object"):
                return Object(*args)
            maker = _builtin_members.maker_of(self.python_class)
            if maker is None or self.modifier in ("Abstract", "Static"):
                raise ScriptError(f"{self.name} cannot be instantiated")
            _by_name.require_public(self.constructor, f"the constructor of {self.name}")
            return _by_name.call_checked(self.constructor, maker, args)


def _checked(value: object) -> TypeInfo:
    if not isinstance(value, TypeInfo):
        raise ScriptError("the argument must be a TypeInfo", ARGUMENT)
    return value


_TYPES: dict[type | str, TypeInfo] = {}
_AWAITED: dict[str, dict[str, Any]] = (
    {}
)  # descriptions of classes that are given by name


def type_info(described: type | str) -> TypeInfo:
    """The description of a class, or of a built-in type given by its name, such as "int"."""
    if described not in _TYPES:
        if isinstance(described, type):
            _TYPES[described] = TypeInfo(class_name(described), described)
            if details := _AWAITED.get(f"{described.__module__}.{described.__name__}"):
                describe(described, **details)
        elif described in _BUILTIN_TYPES:
            _TYPES[described] = TypeInfo(described)
        else:
            raise ScriptError(f"{described} is not a built-in type", ARGUMENT)
    return _TYPES[described]


def _member(given: _M | str, sort: type[_M]) -> _M:
    member = declared(given) if isinstance(given, str) else given
    if not isinstance(member, sort):
        raise ValueError(f"{given!r} does not declare a {sort.__name__}")
    return member


def describe(
    cls: type | str,
    *,
    modifier: str | None = None,
    constructor: MethodInfo | str | None = None,
    indexer: PropertyInfo | str | None = None,
    members: Iterable[MemberInfo | str] = (),
    attributes: Iterable[Attribute] = (),
) -> None:
    """Record what reflection reports about a class. Keep it in step with the class.

    A class whose module is not imported yet is given by name: "shapes.Point".

    A member may be given by its declaration: "private static count" is a field,
    "move(x, y)" a method, "event moved(sender)" an event, "property size" a property
    and "read-only size" one without a writer. Its Python name is in snake case, or in
    capitals if it is written so.
    """
    if isinstance(cls, str):
        _AWAITED[cls] = {
            "modifier": modifier,
            "constructor": constructor,
            "indexer": indexer,
            "members": list(members),
            "attributes": list(attributes),
        }
        return
    info = type_info(cls)
    indexer = _member(indexer, PropertyInfo) if indexer else None
    vars(info).update(
        modifier=modifier or info.modifier, attributes=list(attributes), indexer=indexer
    )
    info._constructor = _member(constructor, MethodInfo) if constructor else None
    info._declared = [_member(each, MemberInfo) for each in members]
    info._members = None
    for member in (indexer, *indexer._companions()) if indexer else ():
        info._adopt(member)
