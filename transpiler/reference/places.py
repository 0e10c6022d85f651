"""What can be assigned: variables, members, items, slices and groups of those."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import addyrt
from addyrt import ScriptError
from addyrt._kinds import kind_of
from addyrt._spelling import to_python
from transpiler.reference import dotnet, members
from transpiler.reference.machine import Machine, rule
from transpiler.reference.objects import (
    INDEXER,
    Class,
    Field,
    Member,
    Property,
    class_of,
    fields_of,
)
from transpiler.reference.scopes import MISSING, Sort
from transpiler.syntax import nodes as n


class Place(NamedTuple):
    """A target whose owner and index have been evaluated."""

    read: Callable[[], Any]
    write: Callable[[Any], None]
    has_accessors: bool = False


def class_named(m: Machine, name: str) -> Class | None:
    variable = m.find_global(name)
    return variable.value if variable and variable.sort is Sort.CLASS else None


def inherited(m: Machine, name: str) -> Member:
    """`super::name`, from the class that contains the code."""
    holder = m.frame.holder
    member = holder.parent.find(name) if holder and holder.parent else None
    if member is None:
        raise ScriptError(f"the parent class has no member {name}")
    m.check_access(member)
    return member


def _declared(m: Machine, member: Member, this: Any) -> Place:
    return Place(
        partial(members.read_declared, m, member, this),
        partial(members.write_declared, m, member, this),
        isinstance(member, Property),
    )


def _has_property(owner: Any, name: str) -> bool:
    cls = class_of(owner)
    return bool(cls and isinstance(cls.find(name), Property))


def _guarded(place: Place, owner: Any, is_optional: bool) -> Place:
    return place._replace(read=lambda: None) if is_optional and owner is None else place


def _member(m: Machine, node: n.Attribute) -> Place:
    if isinstance(node.owner, n.Super):
        return _declared(m, inherited(m, node.name), m.frame.this)
    owner = m.evaluate(node.owner)
    place = Place(
        partial(members.read_member, m, owner, node.name),
        partial(members.write_member, m, owner, node.name),
        _has_property(owner, node.name),
    )
    return _guarded(place, owner, node.optional)


def _item(m: Machine, node: n.Index) -> Place:
    index = m.evaluate(node.index)
    if isinstance(node.owner, n.Super):
        indexer = inherited(m, INDEXER)
        assert isinstance(indexer, Property)
        use = partial(members.accessor, m, indexer, m.frame.this)
        return Place(
            lambda: use(writes=False)(index),
            lambda value: use(writes=True)(index, value),
            True,
        )
    owner = m.evaluate(node.owner)
    place = Place(
        partial(members.read_item, m, owner, index),
        partial(members.write_item, m, owner, index),
        _has_property(owner, INDEXER),
    )
    return _guarded(place, owner, node.optional)


def _slice(m: Machine, node: n.Slice) -> Place:
    lower, upper = (
        None if bound is None else m.helper("to_int")(m.evaluate(bound))
        for bound in (node.lower, node.upper)
    )
    owner = m.evaluate(node.owner)
    place = Place(
        partial(m.helper("get_slice"), owner, lower, upper),
        partial(m.helper("set_slice"), owner, lower, upper),
    )
    return _guarded(place, owner, node.optional)


def _static(m: Machine, node: n.Path) -> Place:
    if len(node.parts) == 2 and (cls := class_named(m, node.parts[0])):
        return _declared(m, members.static_member(m, cls, node.parts[1]), None)
    return Place(
        partial(dotnet.read_static, m, node.parts),
        partial(dotnet.write_static, m, node.parts),
    )


def _not_assignable(value: Any) -> None:
    raise ScriptError("this cannot be assigned")


def locate(m: Machine, node: n.Expr) -> Place:
    match node:
        case n.Name():
            return Place(partial(m.read, node.name), partial(m.write, node.name))
        case n.Attribute():
            return _member(m, node)
        case n.Index():
            return _item(m, node)
        case n.Slice():
            return _slice(m, node)
        case n.Path():
            return _static(m, node)
        case n.TupleDisplay():
            return Place(partial(m.evaluate, node), partial(_share_items, m, node))
        case n.SetDisplay():
            return Place(partial(m.evaluate, node), partial(_share_members, m, node))
    return Place(partial(m.evaluate, node), _not_assignable)


@rule(n.Attribute, n.Index, n.Slice, n.Path)
def _read(m: Machine, node: n.Expr) -> Any:
    return locate(m, node).read()


def probe(m: Machine, node: n.Expr) -> Any:
    """The operand of `is T`: MISSING for a name, member or item that does not exist."""
    match node:
        case n.Name():
            variable = m.find(node.name)
            is_missing = variable is None or variable.value is MISSING
            return MISSING if is_missing else m.read(node.name)
        case n.Attribute() if not isinstance(node.owner, n.Super):
            owner = probe(m, node.owner)
            if owner is MISSING or (owner is None and node.optional):
                return owner
            return members.probe_member(m, owner, node.name)
        case n.Index() if not isinstance(node.owner, n.Super):
            index = m.evaluate(node.index)
            owner = probe(m, node.owner)
            if owner is MISSING or (owner is None and node.optional):
                return owner
            if kind_of(owner) in ("list", "tuple", "string", "blob"):
                if m.helper("to_int")(index) >= len(owner) or not len(owner):
                    return MISSING
            return members.read_item(m, owner, index)
    return m.evaluate(node)


def _share_items(m: Machine, targets: n.TupleDisplay, source: Any) -> None:
    values = m.helper("destructure")(source, len(targets.items))
    for item, value in zip(targets.items, values, strict=True):
        if item.spread:
            _not_assignable(value)
        if not (isinstance(item.value, n.Name) and item.value.name == "_"):
            locate(m, item.value).write(value)


def _share_members(m: Machine, targets: n.SetDisplay, source: Any) -> None:
    taken, rest = ["type"], None
    for item in targets.items:
        match item.value:
            case n.Name(name=name) if item.spread and not rest:
                rest = name
                continue
            case _ if item.spread:
                _not_assignable(source)
            case n.Name(name=name):
                m.write(name, members.read_member(m, source, name))
            case n.Assign(op="", value=n.Name(name=name), target=target):
                m.write(name, value := members.read_member(m, source, name))
                locate(m, target).write(value)
            case n.Assign(op="", target=n.Name(name=name), value=default):
                value = members.probe_member(m, source, name)
                is_absent = value is MISSING or value is None
                m.write(name, m.evaluate(default) if is_absent else value)
            case _:
                _not_assignable(source)
        taken.append(name)
    if rest:
        m.write(rest, _other_members(m, source, taken))


def _other_members(m: Machine, source: Any, taken: list[str]) -> addyrt.Object:
    """The public fields and readable properties of each class, then dynamic fields."""
    if not (cls := class_of(source)):
        return addyrt.other_fields(source, *map(to_python, taken))
    names = [
        member.name
        for each in cls.lineage()
        for sort in (Field, Property)
        for member in each.members.values()
        if isinstance(member, sort) and member.name != INDEXER
        if member.scope == "public" and not member.is_static
        if not isinstance(member, Property) or member.reader
    ]
    names += [name for name in fields_of(source) if not cls.find(name)]
    kept = (name for name in dict.fromkeys(names) if name not in taken)
    values = {to_python(name): members.read_member(m, source, name) for name in kept}
    return addyrt.Object(**values)
