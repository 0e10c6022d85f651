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
# The methods of the built-in types, in the order that a script sees.
_FINAL_METHODS = (
    """times each eachIndex eachKey eachValue apply where all any first last
    findIndex findLastIndex select aggregate groupBy""".split()
)
_PLAIN_METHODS = {
    "rational": "inverse",
    "complex": "conjugate",
    "date": "add subtract",
    "string": """indexOf lastIndexOf toLower toUpper capitalize uncapitalize substring
        insert remove replace ltrim rtrim trim lpad rpad split join""",
    "blob": "toHexString toBase64String indexOf lastIndexOf fill copyTo resize",
    "tuple": "indexOf lastIndexOf",
    "list": """add insert insertAll indexOf lastIndexOf bsearch frequencyOf remove removeAt
        clear sort shuffle inverse sublist unique mapTo""",
    "set": "add remove clear",
    "queue": "enqueue dequeue clear",
    "stack": "push pop clear",
    "map": "get update add containsValue frequencyOf keysOf inverse remove removeAll clear",
    "closure": "bind",
}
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


def constructor_scope(cls: type | None, modifier: str) -> str:
    """The scope of a constructor that the script does not declare."""
    if cls is None:
        return "Private" if modifier == "Final" else "Protected"
    if cls is not Attribute and issubclass(cls, Reflected):
        return "Private"
    return {"Abstract": "Protected", "Static": "Private"}.get(modifier, "Public")


def maker_of(cls: type | None) -> Any:
    """What `new` calls, or None for a type that scripts cannot instantiate."""
    if cls is ScriptError:
        return lambda name, msg=None: ScriptError(msg, name)
    return None if cls is None or issubclass(cls, Reflected) else cls


def _method(name: str, function: Any, modifier: str = "Default") -> MethodInfo:
    parameters = [
        ParameterInfo(
            f"..{each.spelling}" if each.variadic else each.spelling,
            None if type(each.default) is type(NO_DEFAULT) else each.default,
        )
        for each in parameters_of(function)[0 if modifier == "Static" else 1 :]
    ]
    return MethodInfo(name, parameters, modifier=modifier)


def _methods_of_kind(kind: str) -> Iterator[MethodInfo]:
    load_members(kind)
    own = {name: by_kind[kind] for name, by_kind in METHODS.items() if kind in by_kind}
    for name in _FINAL_METHODS:
        if name in own:
            yield _method(name, own[name], "Final")
    for name, common in COMMON_METHODS.items():
        # The helper of `toString` tells an omitted format from an empty one.
        helper = "to_text" if name == "toString" else common
        yield _method(name, getattr(addyrt, helper))
    for name, static in BUILTIN_STATICS.get(kind, {}).items():
        yield _method(name, getattr(addyrt, static), "Static")
    for name in _PLAIN_METHODS.get(kind, "").split():
        yield _method(name, own[name])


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
