"""Calls, `new` and `with`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from addyrt import ScriptError
from addyrt._signatures import Parameter
from transpiler.reference import dotnet, members
from transpiler.reference.functions import Argument, Function, as_function
from transpiler.reference.machine import Machine, rule
from transpiler.reference.objects import Class, Field, class_of, slot
from transpiler.reference.places import class_named, locate
from transpiler.syntax import nodes as n


def _argument(m: Machine, node: n.Expr, parameter: Parameter | None) -> Argument:
    if parameter and parameter.by_reference:
        place = locate(m, node)
        return Argument(place.read(), place.write)
    return Argument(m.evaluate(node))


def call_with(m: Machine, function: Function, items: Sequence[n.Item]) -> Any:
    function = function.overload(len(items))
    positional: list[Argument] = []
    named: dict[str, Callable[[Parameter], Argument]] = {}
    for item in items:
        left = function.parameters[len(positional) :]
        if item.name is not None:
            named[item.name] = partial(_argument, m, item.value)
        elif item.spread:
            values = list(m.helper("iterate")(m.evaluate(item.value)))
            if any(each.by_reference for each in left[: len(values)]):
                raise ScriptError("a spread value cannot be passed by reference")
            positional += map(Argument, values)
        else:
            positional.append(_argument(m, item.value, left[0] if left else None))
    return function.invoke(positional, named)


@rule(n.Call)
def _call(m: Machine, node: n.Call) -> Any:
    match node.callee:
        case n.Attribute(owner=source) as member if not isinstance(source, n.Super):
            owner = m.evaluate(source)
            if owner is None and member.optional:
                return None
            function = members.method_of(m, owner, member.name)
        case n.Path(parts=parts) if not class_named(m, parts[0]):
            function = as_function(dotnet.read_static(m, parts, calls=True))
        case callee:
            function = as_function(m.evaluate(callee))
    return call_with(m, function, node.args)


def instantiate(m: Machine, cls: Class, construct: Callable[[Function], Any]) -> Any:
    """Fields get their values, subclass first, before `construct` runs the constructor."""
    if cls.constructor is None or cls.modifier in ("abstract", "static"):
        raise ScriptError(f"{cls.name} cannot be instantiated")
    m.check_access(cls.constructor)
    instance = cls.python.__new__(cls.python)
    for each in cls.lineage():
        for member in each.members.values():
            if isinstance(member, Field) and not member.is_static:
                vars(instance)[slot(member.name)] = member.initial()
    construct(cls.constructor.bound(instance))
    return instance


@rule(n.New)
def _new(m: Machine, node: n.New) -> Any:
    if len(node.path) == 1 and (cls := class_named(m, node.path[0])):
        made = instantiate(m, cls, lambda function: call_with(m, function, node.args))
    else:
        made = call_with(m, dotnet.constructor(m, node.path), node.args)
    for each in node.fields:
        value = m.evaluate(each.value)
        members.write_member(m, made, each.name, value, initialises=True)
    return made


def copy_record(m: Machine, record: Any, changes: Sequence[n.FieldValue] = ()) -> Any:
    """Call the constructor again, with each member as a named argument."""
    cls = class_of(record)
    if cls is None or cls.record_parameters is None:
        raise ScriptError("`with` needs a record")
    names = [each.name for each in cls.record_parameters]
    new_values = {each.name: each.value for each in changes}
    if unknown := [name for name in new_values if name not in names]:
        raise ScriptError(f"{cls.name} has no member {unknown[0]}")

    def argument(parameter: Parameter) -> Argument:
        if parameter.name in new_values:
            return Argument(m.evaluate(new_values[parameter.name]))
        return Argument(members.read_member(m, record, parameter.name))

    named = dict.fromkeys(names, argument)
    return instantiate(m, cls, lambda function: function.invoke([], named))


@rule(n.With)
def _with(m: Machine, node: n.With) -> Any:
    original = m.evaluate(node.owner)
    if not m.library.traits.with_copies_any_object:
        return copy_record(m, original, node.fields)
    copy = m.helper("copy_with")(original)
    for each in node.fields:
        value = m.evaluate(each.value)
        members.write_member(m, copy, each.name, value, initialises=True)
    return copy
