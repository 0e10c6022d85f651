"""What reflection reports about the types and members that no script declares."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import addyrt
from addyrt._closures import COMMON_METHODS
from addyrt._dispatch import METHODS, load_members
from addyrt._errors import ScriptError
from addyrt._signatures import NO_DEFAULT, parameters_of
from addyrt._spelling import to_script
from addyrt.reflection._by_name import BUILTIN_STATICS
from addyrt.reflection._members import (
    Attribute,
    MemberInfo,
    MethodInfo,
    ParameterInfo,
    PropertyInfo,
    Reflected,
)

_ERROR_PROPERTIES = ("name", "message", "source", "line")
_MACHINERY = ("builtins", "abc", "typing")
_MODIFIERS = {"MemberInfo": "Default", "Record": "Abstract", "ScriptError": "Default"}


def _is_ours(cls: type) -> bool:
    return cls.__module__.startswith(addyrt.__name__ + ".")


def is_visible(cls: type) -> bool:
    """Whether a base class is one that a script knows of."""
    if _is_ours(cls):
        is_helper = cls in (Reflected, addyrt.Prefilled)
        return not is_helper and not cls.__name__.startswith("_")
    return cls.__module__ not in _MACHINERY


def _is_record(cls: type) -> bool:
    return hasattr(cls, "__addy_members__") and hasattr(cls, "__dataclass_fields__")


def modifier_of(name: str, cls: type | None) -> str:
    """The modifier of a type whose description gives none."""
    if cls is None:
        return "Default" if name == "object" else "Final"
    if _is_ours(cls):
        return _MODIFIERS.get(cls.__name__, "Final")
    return "Final" if _is_record(cls) else "Default"


def constructor_parameters(cls: type | None) -> tuple[str, ...]:
    """The parameters of a constructor that the script does not declare."""
    built_in = {ScriptError: ("name", "msg"), Attribute: ("name",)}
    return built_in.get(cls, ()) if cls else ()


def maker_of(cls: type | None) -> Any:
    """What `new` calls, or None for a type that scripts cannot instantiate."""
    if cls is ScriptError:
        return lambda name, msg=None: ScriptError(msg, name)
    return None if cls is None or issubclass(cls, Reflected) else cls


def _method(name: str, function: Any, *, static: bool = False) -> MethodInfo:
    parameters = [
        ParameterInfo(
            f"..{each.spelling}" if each.variadic else each.spelling,
            None if type(each.default) is type(NO_DEFAULT) else each.default,
        )
        for each in parameters_of(function)[0 if static else 1 :]
    ]
    return MethodInfo(name, parameters, modifier="Static" if static else "Default")


def _methods_of_kind(kind: str) -> Iterator[MethodInfo]:
    load_members(kind)
    for name in sorted(METHODS):
        if function := METHODS[name].get(kind):
            yield _method(name, function)
    for name, static in BUILTIN_STATICS.get(kind, {}).items():
        yield _method(name, getattr(addyrt, static), static=True)
    for name, common in COMMON_METHODS.items():
        # The helper of `toString` tells an omitted format from an empty one.
        yield _method(
            name, getattr(addyrt, "to_text" if name == "toString" else common)
        )


def of(name: str, cls: Any) -> Iterator[MemberInfo]:
    """The members that a type has besides `type` and those it declares or inherits."""
    if cls is None:
        yield from _methods_of_kind(name)
    elif cls is ScriptError:
        yield from (PropertyInfo(each, writer=None) for each in _ERROR_PROPERTIES)
    elif cls is Attribute:
        yield PropertyInfo("name", writer=None)
    elif _is_record(cls):
        yield PropertyInfo("__members", scope="Protected", writer=None)
        for member in cls.__match_args__:
            yield PropertyInfo(to_script(member), writer=None, automatic=True)
