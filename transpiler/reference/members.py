"""Reading, writing and calling the members and items of any value."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import addyrt
from addyrt import ScriptError
from addyrt._dispatch import own_member
from addyrt._errors import INVALID_OPERATION
from addyrt._kinds import kind_of
from addyrt._spelling import to_python
from transpiler.library.callbacks import CALLBACK_METHODS
from transpiler.library.rows import Role, Row
from transpiler.reference import dotnet
from transpiler.reference.functions import Function, as_function, native, row_parameters
from transpiler.reference.machine import Machine, Oddity
from transpiler.reference.objects import (
    ENGINE_MADE,
    INDEXER,
    ORIGIN,
    Class,
    Field,
    Member,
    Method,
    Property,
    class_of,
    slot,
)
from transpiler.reference.scopes import MISSING

# Members of reflection's objects that reach into the script's own classes.
REFLECTIVE: dict[str, Callable[[Machine, Any], Any]] = {}


def declared_member(m: Machine, owner: Any, name: str) -> Member | None:
    """The member of the owner's class, once the running code is known to have access."""
    cls = class_of(owner)
    member = cls.find(name, m.frame.holder) if cls else None
    if member:
        m.check_access(member)
    return member


def accessor(m: Machine, member: Property, this: Any, *, writes: bool) -> Function:
    method = member.writer if writes else member.reader
    if method is None:
        verb = "assigned" if writes else "read"
        raise ScriptError(f"{member.holder.name}.{member.name} cannot be {verb}")
    m.check_access(method)
    return method.bound(this)


def read_declared(m: Machine, member: Member, this: Any) -> Any:
    if isinstance(member, Field):
        return member.shared if member.is_static else vars(this).get(slot(member.name))
    if isinstance(member, Property):
        return accessor(m, member, this, writes=False)()
    assert isinstance(member, Method)
    return member.bound(this)


def write_declared(
    m: Machine, member: Member, this: Any, value: Any, *, initialises: bool = False
) -> None:
    if isinstance(member, Property):
        accessor(m, member, this, writes=True)(value)
        return
    is_open = not member.is_static and (initialises or m.frame.is_constructor)
    if not isinstance(member, Field):
        raise ScriptError(f"{member.holder.name}.{member.name} is a method")
    if member.is_final and not is_open:
        m.oddities.add(Oddity.ACCESS)
        raise ScriptError(f"{member.holder.name}.{member.name} is final")
    if member.is_static:
        member.shared = value
    else:
        vars(this)[slot(member.name)] = value


def probe_member(m: Machine, owner: Any, name: str) -> Any:
    """`owner.name`, or MISSING if the owner is an object that lacks it."""
    if member := declared_member(m, owner, name):
        return read_declared(m, member, owner)
    if row := m.library.member(Role.PROPERTY, name, owner):
        return m.helper(row.fallback)(owner)
    if row := m.library.member(Role.METHOD, name, owner):
        return _builtin_method(m, row, owner)
    if kind_of(owner) == "resource":
        return dotnet.read(m, owner, name)
    if not addyrt.is_object(owner):
        return addyrt.missing_member(owner, name)
    return _undeclared(m, owner, name)


def _undeclared(m: Machine, owner: Any, name: str) -> Any:
    if isinstance(owner, ScriptError):
        if name in ERROR_PROPERTIES:
            return error_property(m, owner, name)
        return vars(owner).get(slot(name), MISSING)
    if class_of(owner):
        return vars(owner).get(slot(name), MISSING)
    if type(owner).__module__.startswith("addyrt.reflection"):
        if name == "vaArgs" and m.library.table.named(Role.PROPERTY, name):
            name = "vaList"
        if name in REFLECTIVE and hasattr(owner, name):
            return REFLECTIVE[name](m, owner)
    if isinstance(owner, addyrt.Object):
        return vars(owner).get(to_python(name), MISSING)
    return own_member(owner, to_python(name), MISSING)  # a host's may be in snake_case


ERROR_PROPERTIES = ("name", "message", "source", "line")


def error_property(m: Machine, error: ScriptError, name: str) -> Any:
    if name == "message" and ENGINE_MADE in vars(error):
        m.oddities.add(Oddity.ENGINE_WORDING)
    if name in ("name", "message"):
        return getattr(ScriptError, name).fget(error)
    blank = ("", 0) if m.library.traits.has_blank_origins else (None, None)
    return vars(error).get(ORIGIN, blank)[name == "line"]


def read_member(m: Machine, owner: Any, name: str) -> Any:
    if (value := probe_member(m, owner, name)) is MISSING:
        raise ScriptError(f"this {addyrt.type_name(owner)} has no member {name}")
    return value


def write_member(
    m: Machine, owner: Any, name: str, value: Any, *, initialises: bool = False
) -> None:
    if member := declared_member(m, owner, name):
        return write_declared(m, member, owner, value, initialises=initialises)
    is_fixed = isinstance(owner, ScriptError) and name in ERROR_PROPERTIES
    if is_fixed or name == "type" or m.library.member(Role.METHOD, name, owner):
        raise ScriptError(f"{name} cannot be assigned")
    if class_of(owner) or isinstance(owner, ScriptError):
        vars(owner)[slot(name)] = value
    elif addyrt.is_object(owner) or kind_of(owner) == "resource":
        setattr(owner, to_python(name), value)
    else:
        message = f"a value of type {kind_of(owner)} has no {name} to assign"
        raise ScriptError(message, INVALID_OPERATION)


def method_of(m: Machine, owner: Any, name: str) -> Function:
    """What `owner.name(...)` calls: a method, or a closure that is kept in a field."""
    member = declared_member(m, owner, name)
    if member and not isinstance(member, Property):
        return as_function(read_declared(m, member, owner))
    if row := m.library.member(Role.METHOD, name, owner):
        return _builtin_method(m, row, owner)
    if kind_of(owner) == "resource":
        return dotnet.method(m, owner, name)
    if addyrt.is_object(owner) and not member:
        if (value := _undeclared(m, owner, name)) is not MISSING:
            return as_function(value)
    raise ScriptError(f"a value of type {addyrt.type_name(owner)} has no method {name}")


def _builtin_method(m: Machine, row: Row, owner: Any) -> Function:
    if row.name == "bind":
        return native(row_parameters(row), as_function(owner).bind)
    helper = m.helper(row.fallback) if row.fallback else dotnet.SPAN_METHODS[row.name]
    if not (passes := CALLBACK_METHODS.get(row.name)):
        return native(row_parameters(row), partial(helper, owner))

    def call(*args: Any) -> Any:
        if args and isinstance(args[-1], Function):
            arity = passes.arity if passes.offers_key else None
            return helper(owner, *args[:-1], args[-1].as_callback(arity))
        return helper(owner, *args)

    return native(row_parameters(row), call)


def static_member(m: Machine, cls: Class, name: str) -> Member:
    member = cls.find(name, m.frame.holder)
    if member is None or not member.is_static:
        raise ScriptError(f"{cls.name} has no static member {name}")
    m.check_access(member)
    return member


def read_item(m: Machine, owner: Any, index: Any) -> Any:
    if isinstance(indexer := declared_member(m, owner, INDEXER), Property):
        return accessor(m, indexer, owner, writes=False)(index)
    return m.helper("get_item")(owner, index)


def write_item(m: Machine, owner: Any, index: Any, value: Any) -> None:
    if isinstance(indexer := declared_member(m, owner, INDEXER), Property):
        accessor(m, indexer, owner, writes=True)(index, value)
    else:
        m.helper("set_item")(owner, index, value)
