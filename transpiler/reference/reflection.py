"""Describing a class to `addyrt.reflection`, and using a member through its description."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from addyrt import ScriptError
from addyrt import reflection as infos
from addyrt._spelling import to_python
from addyrt.reflection._by_name import call_checked, crossing
from transpiler.library.reflection import CLASS_NAMES
from transpiler.reference import members
from transpiler.reference.calls import instantiate
from transpiler.reference.functions import Function, as_function, native, parameter
from transpiler.reference.machine import Machine, rule
from transpiler.reference.objects import INDEXER, Class, Field, Property, class_of
from transpiler.reference.places import class_named
from transpiler.reference.scopes import Frame
from transpiler.syntax import nodes as n

# In the order in which the values of their attributes are evaluated.
_INFO_CLASSES = {
    n.Field: infos.FieldInfo,
    n.Property: infos.PropertyInfo,
    n.Method: infos.MethodInfo,
    n.Event: infos.EventInfo,
}


@rule(n.TypeOf)
def _type_of(m: Machine, node: n.TypeOf) -> Any:
    if cls := class_named(m, node.name):
        return infos.type_info(cls.python)
    try:
        return infos.type_info(node.name)
    except ScriptError:
        raise ScriptError(f"there is no type {node.name}") from None


def attributes(m: Machine, notes: Sequence[n.Annotation]) -> list[infos.Attribute]:
    made = []
    for note in notes:
        made.append(infos.Attribute(note.name))
        for each in note.fields:
            setattr(made[-1], to_python(each.name), m.evaluate(each.value))
    return made


def _parameters(m: Machine, nodes: Sequence[n.Parameter]) -> list[infos.ParameterInfo]:
    return [
        infos.ParameterInfo(
            ".." * p.variadic + "&" * p.by_reference + p.name + "!" * p.required,
            m.evaluate(p.default) if p.default else None,
            attributes(m, p.annotations),
        )
        for p in nodes
    ]


def _info(m: Machine, node: n.Member, name: str) -> Any:
    modifier = (
        "Static" * node.is_static
        + "Final" * node.is_final
        + "Abstract" * node.is_abstract
    )
    details: dict[str, Any] = {
        "scope": node.scope.capitalize(),
        "modifier": modifier or "Default",
        "attributes": attributes(m, node.annotations),
    }
    if isinstance(node, n.Property):
        for role, accessor in (("reader", node.reader), ("writer", node.writer)):
            details[role] = accessor.scope.capitalize() if accessor else None
            if accessor and accessor.function.body is None and node.name != INDEXER:
                details["automatic"] = True
    elif isinstance(node, n.Event):
        details["parameters"] = _parameters(m, node.parameters)
    elif isinstance(node, n.Method | n.Constructor):
        details["parameters"] = _parameters(m, node.function.parameters)
    return _INFO_CLASSES.get(type(node), infos.MethodInfo)(name, **details)


def describe(m: Machine, cls: Class, node: n.ClassDecl) -> None:
    constructor, indexer, described = None, None, []
    if node.record_parameters is not None:
        constructor = infos.MethodInfo(cls.name, _parameters(m, node.record_parameters))
        described = [
            infos.PropertyInfo("__members", scope="Protected", writer=None),
            *(
                infos.PropertyInfo(each.name, writer=None, automatic=True)
                for each in node.record_parameters
            ),
        ]
    for member in node.members:
        if isinstance(member, n.Constructor):
            constructor = _info(m, member, cls.name)
    for member in node.members:
        if member.name == INDEXER:
            indexer = _info(m, member, "[item]")
    described += [
        _info(m, member, member.name)
        for sort in _INFO_CLASSES
        for member in node.members
        if isinstance(member, sort) and member.name != INDEXER
    ]
    infos.describe(
        cls.python,
        modifier=(cls.modifier or "default").capitalize(),
        constructor=constructor,
        indexer=indexer,
        members=described,
        attributes=attributes(m, node.annotations),
    )


def _script_class(info: infos.TypeInfo) -> Class | None:
    found: Class | None = getattr(info.python_class, "__script_class__", None)
    return found


def _static(m: Machine, info: Any) -> Any:
    if not (cls := _script_class(info.holder)):
        raise ScriptError(f"{info.full_name} needs a target")
    return members.static_member(m, cls, info.name)


def _get_value(m: Machine, info: Any, target: Any) -> Any:
    if target is None:
        return members.read_declared(m, _static(m, info), None)
    return members.read_member(m, target, info.name)


def _set_value(m: Machine, info: Any, target: Any, value: Any) -> None:
    if target is None:
        members.write_declared(m, _static(m, info), None, value)
    else:
        members.write_member(m, target, info.name, value)


def _method(m: Machine, info: Any, target: Any) -> Function:
    verb, _, name = info.name.removeprefix("__").partition("_")
    cls = class_of(target) or _script_class(info.holder)
    member = cls.find(name) if cls and info.name.startswith("__") else None
    if isinstance(member, Property) and verb in ("read", "write"):
        return members.accessor(m, member, target, writes=verb == "write")
    if target is None:
        return as_function(_get_value(m, info, None))
    return members.method_of(m, target, info.name)


def _call(function: Function, args: Sequence[Any]) -> Any:
    marked = (
        "&" * p.by_reference + p.name + "!" * p.required for p in function.parameters
    )
    return call_checked(infos.MethodInfo("", marked), function, args)


def _invoke(m: Machine, info: Any, target: Any, *args: Any) -> Any:
    return _call(_method(m, info, target), args)


def _new_instance(m: Machine, info: Any, *args: Any) -> Any:
    cls = _script_class(info)
    assert cls
    return instantiate(m, cls, lambda constructor: _call(constructor, args))


def _outsider(
    name: str, signature: str, action: Callable[..., Any]
) -> Callable[[Machine, Any], Any]:
    """A method of a description. It has no access to what is not public."""
    parameters = [
        parameter(word.lstrip("."), variadic=word.startswith(".."))
        for word in signature.split()
    ]

    def call(m: Machine, info: Any, *args: Any) -> Any:
        owner = getattr(info, "holder", info)
        if not _script_class(owner) and not (
            args and class_of(args[0]) and owner is not info
        ):
            return getattr(info, name)(*args)
        with crossing(), m.running(Frame(m.frame.unit, m.library, [{}])):
            return action(m, info, *args)

    return lambda m, info: native(parameters, partial(call, m, info))


def _shared_value(m: Machine, info: Any) -> Any:
    cls = _script_class(info.holder)
    member = cls.members.get(info.name) if cls else None
    return member.shared if isinstance(member, Field) else None


def _item(action: Callable[..., Any]) -> Callable[..., Any]:
    return lambda m, info, *args: action(m, *args)


_METHODS: dict[str, tuple[str, Callable[..., Any]]] = {
    "getValue": ("target", _get_value),
    "setValue": ("target value", _set_value),
    "getItem": ("target index", _item(members.read_item)),
    "setItem": ("target index value", _item(members.write_item)),
    "invoke": ("target ..args", _invoke),
    "newInstance": ("..args", _new_instance),
}
members.REFLECTIVE.update(
    {name: _outsider(name, *rest) for name, rest in _METHODS.items()},
    sharedValue=_shared_value,
)


def reflection_classes() -> dict[str, Class]:
    return {
        name: Class(name, getattr(infos, name), modifier="final")
        for name in CLASS_NAMES
    }
