"""The descriptions of members, parameters and attributes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, Self

from addyrt._access import get_item, set_item
from addyrt._copying import default_clone
from addyrt._errors import ScriptError
from addyrt._spelling import snake_case, to_python
from addyrt.reflection import _by_name

if TYPE_CHECKING:
    from addyrt.reflection._types import TypeInfo

_AS_PROPERTY = "same as the property"


class Reflected:
    """What all descriptions share."""

    __slots__ = ()

    def __getattr__(self, name: str) -> Any:
        return object.__getattribute__(self, snake_case(name))

    def __setattr__(self, name: str, value: Any) -> None:
        if not name.startswith("_") and snake_case(name) in vars(self):
            raise ScriptError(f"the {name} of a {type(self).__name__} is read-only")
        super().__setattr__(name, value)

    def __str__(self) -> str:
        return f"<{type(self).__name__} {{}}>"

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)

    def clone(self) -> Self:
        """The description itself: there is one for each thing described."""
        return self


class Attribute:
    """A label on a declaration. Its unnamed argument is the field `value`."""

    __slots__ = ("__dict__", "__name")

    def __init__(self, name: str, /, **fields: Any) -> None:
        self.__name = name
        vars(self).update(fields)

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...

    @property
    def name(self) -> str:
        """The name that it was written with."""
        return self.__name

    def __str__(self) -> str:
        return self.__name

    def __format__(self, spec: str) -> str:
        return format(self.__name, spec)

    def clone(self) -> Self:
        """A copy with clones of the fields."""
        twin = default_clone(self)
        twin.__name = self.__name
        return twin


class ParameterInfo(Reflected):
    """A parameter, declared with its marks: "name", "&name", "name!" or "..name"."""

    def __init__(
        self, declared: str, default: Any = None, attributes: Iterable[Attribute] = ()
    ) -> None:
        self.name = declared.removeprefix("&").removeprefix("..").removesuffix("!")
        self.by_ref = declared.startswith("&")
        self.va_list = declared.startswith("..")
        self.can_be_empty = not declared.endswith("!")
        self.default_value = default
        self.attributes = list(attributes)


class MemberInfo(Reflected):
    """A member of a type, which is its `holder`.

    `scope` is "Public", "Protected" or "Private". `modifier` is "Default", "Static",
    "Final", "StaticFinal" or "Abstract". `python_name` is the attribute that stands for
    it, if that is spelt otherwise.
    """

    holder: TypeInfo

    def __init__(
        self,
        name: str,
        *,
        scope: str = "Public",
        modifier: str = "Default",
        attributes: Iterable[Attribute] = (),
        python_name: str | None = None,
    ) -> None:
        self.name = name
        self._python_name = python_name or to_python(name)
        self.scope = scope
        self.modifier = modifier
        self.attributes = list(attributes)

    @property
    def full_name(self) -> str:
        """`Holder.name`."""
        return f"{self.holder.name}.{self.name}"

    @property
    def _is_static(self) -> bool:
        return self.modifier.startswith("Static")

    def _companions(self) -> Iterator[MemberInfo]:
        """The members that come with this one."""
        return iter(())

    def _hidden_field(self, name: str) -> FieldInfo:
        modifier = "Static" if self._is_static else "Default"
        return FieldInfo(name, scope="Private", modifier=modifier)


class _HasValue(MemberInfo):
    def get_value(self, target: Any) -> Any:
        """What the target has under this name; a static member needs no target."""
        with _by_name.crossing():
            return _by_name.read(self, target)

    def set_value(self, target: Any, value: Any) -> None:
        """Assign to what the target has under this name."""
        with _by_name.crossing():
            _by_name.write(self, target, value)


class _HasParameters(MemberInfo):
    def __init__(
        self, name: str, parameters: Iterable[str | ParameterInfo] = (), **details: Any
    ) -> None:
        super().__init__(name, **details)
        infos = (ParameterInfo(p) if isinstance(p, str) else p for p in parameters)
        self.parameters = {info.name: info for info in infos}


class FieldInfo(_HasValue):
    """A field."""

    @property
    def shared_value(self) -> Any:
        """The value of a static field, whatever its scope; None for any other."""
        if not self._is_static:
            return None
        return getattr(self.holder.python_class, self._python_name, None)


class MethodInfo(_HasParameters):
    """A method, constructor or accessor, with a map of its `parameters`."""

    def invoke(self, target: Any, *args: Any) -> Any:
        """Call the target's method of this name; a static one needs no target."""
        with _by_name.crossing():
            return _by_name.call(self, target, args)


class PropertyInfo(_HasValue):
    """A property, or an indexer, whose name is "[item]".

    `reader` and `writer` are given as scopes where they differ from the property's, or as
    None where missing. An `automatic` property has a private field behind it.
    """

    def __init__(
        self,
        name: str,
        *,
        reader: str | None = _AS_PROPERTY,
        writer: str | None = _AS_PROPERTY,
        automatic: bool = False,
        **details: Any,
    ) -> None:
        super().__init__(name, **details)
        key = ["__key"] if name == "[item]" else []
        self.reader = self._accessor("read", reader, *key)
        self.writer = self._accessor("write", writer, *key, "__value")
        self.can_read = reader is not None
        self.can_write = writer is not None
        self._automatic = automatic

    def _accessor(self, verb: str, scope: str | None, *names: str) -> MethodInfo | None:
        if scope is None:
            return None
        scope = self.scope if scope == _AS_PROPERTY else scope
        name = f"__{verb}_{self.name}"
        return MethodInfo(name, names, scope=scope, modifier=self.modifier)

    def _companions(self) -> Iterator[MemberInfo]:
        if self._automatic:
            yield self._hidden_field(f"__{self.name}")
        yield from filter(None, (self.reader, self.writer))

    def get_item(self, target: Any, index: Any) -> Any:
        """`target[index]`."""
        with _by_name.crossing():
            _by_name.check_indexer(target, "reader")
            return get_item(target, index)

    def set_item(self, target: Any, index: Any, value: Any) -> None:
        """`target[index] = value`."""
        with _by_name.crossing():
            _by_name.check_indexer(target, "writer")
            set_item(target, index, value)


class EventInfo(_HasParameters):
    """An event, with a map of its `parameters`."""

    def _companions(self) -> Iterator[MemberInfo]:
        name, modifier = self.name, self.modifier
        yield self._hidden_field(f"__{name}_handlers")
        for verb in ("add", "remove"):
            yield MethodInfo(
                f"{verb}_{name}", ["handler"], scope=self.scope, modifier=modifier
            )
        parameters = self.parameters.values()
        yield MethodInfo(
            f"trigger_{name}", parameters, scope="Private", modifier=modifier
        )
