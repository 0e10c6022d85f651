"""The classes that scripts extend, and the Python class that makes an instance work
with `addyrt`'s helpers."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import addyrt
from addyrt import ScriptError
from transpiler.reference.functions import native, parameter
from transpiler.reference.machine import Machine
from transpiler.reference.members import ERROR_PROPERTIES, error_property, method_of
from transpiler.reference.objects import (
    ORIGIN,
    Class,
    Field,
    Method,
    Property,
    slot,
)

_CURSOR = ("moveFirst", "hasNext", "moveNext")
# The Python names under which `addyrt` looks for a class's own methods.
_HOOKS = {
    "toString": "to_string",
    "compareTo": "compareTo",
    "clone": "clone",
    "dispose": "dispose",
    "equals": "equals",
    "hashCode": "hashCode",
}
_ENGINE_HOOKS = {"equals": "__eq__", "hashCode": "__hash__"}


def add_method(
    cls: Class, name: str, signature: str, function: Callable[..., Any]
) -> Method:
    """Add a method written in Python. In `signature`, `x?` is optional."""
    parameters = [
        parameter(word[:-1], None) if word.endswith("?") else parameter(word)
        for word in signature.split()
    ]
    method = Method(
        name, cls, bound=lambda this: native(parameters, partial(function, this))
    )
    cls.add(method)
    return method


def base_classes(m: Machine, dialect: str) -> dict[str, Class]:
    """`object`, `Exception` and `Record`, whose members are what `super::` ends in."""
    helper = m.library_for(dialect).helper
    root = Class("object")
    add_method(root, "toString", "format?", lambda *all: helper("default_text")(*all))
    add_method(root, "equals", "other", lambda this, other: this is other)
    add_method(root, "hashCode", "", lambda this: id(this) // 16 % 2**31)
    add_method(root, "compareTo", "other", lambda this, other: 0)
    add_method(root, "clone", "", lambda this: helper("default_clone")(this))
    add_method(root, "dispose", "", lambda this: None)

    record = Class("Record", addyrt.Record, root, "abstract")
    members = add_method(record, "__members", "", lambda this: None)
    members.is_abstract = True
    record.add(Property("__members", record, "protected", reader=members))
    add_method(record, "equals", "other", addyrt.Record.__eq__)
    add_method(record, "hashCode", "", lambda it: addyrt.hash_of(it.__addy_members__))

    error = Class("Exception", ScriptError, root)
    error.constructor = add_method(error, "Exception", "name msg?", _initialise_error)
    del error.members["Exception"]
    for name in ERROR_PROPERTIES:
        reader = add_method(error, name, "", partial(error_property, m, name=name))
        error.add(Property(name, error, reader=reader))
    return {"object": root, "Exception": error, "Record": record}


def _initialise_error(this: ScriptError, name: Any, message: Any = None) -> None:
    ScriptError.__init__(this, message, name)


def _items(m: Machine, this: Any, *, has_iterator: bool) -> Iterator[Any]:
    """`iterator()` runs to its end before the first item is used."""
    if has_iterator:
        with m.collecting_yields() as items:
            method_of(m, this, "iterator")()
        yield from items
        return
    move_first, has_next, move_next = (method_of(m, this, name) for name in _CURSOR)
    move_first()
    while m.helper("truth")(has_next()):
        yield move_next()


def _hook(method: Method) -> Callable[..., Any]:
    return lambda this, *args: method.bound(this)(*args)


def python_class(m: Machine, cls: Class) -> type:
    assert cls.parent
    body: dict[str, Any] = {"__script_class__": cls, "__module__": "script"}
    hooks = _HOOKS | (_ENGINE_HOOKS if m.library.traits.engine_uses_equals else {})
    for name, member in cls.members.items():
        if isinstance(member, Method) and name in hooks:
            body[hooks[name]] = _hook(member)
        elif isinstance(member, Property) and member.reader:
            if name == "__members":
                body["__addy_members__"] = property(_hook(member.reader))
            elif name in ERROR_PROPERTIES and issubclass(
                cls.parent.python, ScriptError
            ):
                body[name] = property(_hook(member.reader))
    if hash_code := body.get("__hash__"):
        body["__hash__"] = lambda this: m.helper("to_int")(hash_code(this))
    if "__eq__" in body:
        body.setdefault("__hash__", cls.parent.python.__hash__)
    has_iterator = isinstance(cls.find("iterator"), Method)
    if has_iterator or all(isinstance(cls.find(name), Method) for name in _CURSOR):
        body["__iter__"] = lambda this: _items(m, this, has_iterator=has_iterator)
    fields = [
        member
        for member in cls.members.values()
        if isinstance(member, Field) and not member.is_static
    ]
    declare = addyrt.declares(
        cls.name,
        [slot(each.name) for each in fields if each.scope == "public"],
        hidden=[
            ORIGIN,
            *(slot(each.name) for each in fields if each.scope != "public"),
        ],
    )
    return declare(type(cls.name.replace("\0", ""), (cls.parent.python,), body))
