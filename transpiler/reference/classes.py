"""Declaring a class or a record."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import addyrt
from addyrt import ScriptError
from addyrt._signatures import Parameter
from transpiler.reference import reflection
from transpiler.reference.base_classes import add_method, python_class
from transpiler.reference.calls import call_with, copy_record
from transpiler.reference.closures import Closure, completed, declared, run_body
from transpiler.reference.functions import Function, as_function, native, parameter
from transpiler.reference.machine import Machine, rule
from transpiler.reference.members import read_declared, write_declared
from transpiler.reference.objects import (
    INDEXER,
    Class,
    Field,
    Method,
    Property,
    operator_name,
    slot,
)
from transpiler.reference.places import class_named
from transpiler.reference.scopes import Frame, Names, Sort
from transpiler.syntax import nodes as n

_DEFAULT_CONSTRUCTOR_SCOPES = {"abstract": "protected", "static": "private"}


@rule(n.ClassDecl)
def _declare(m: Machine, node: n.ClassDecl) -> None:
    m.require_free(node.name)
    is_record = node.record_parameters is not None
    parent_name = "Record" if is_record else node.parent
    root = m.root_classes[m.frame.unit.dialect]
    parent = class_named(m, parent_name) if parent_name else root
    if parent is None or parent.modifier in ("final", "static"):
        raise ScriptError(f"{node.name} cannot extend {parent_name}")
    modifier = "final" if is_record else node.modifier
    cls = Class(node.name, parent=parent, modifier=modifier)
    _Builder(m, cls).build(node)
    for name in {name for each in parent.lineage() for name in each.members}:
        found = cls.find(name)
        found = found.reader or found.writer if isinstance(found, Property) else found
        if isinstance(found, Method) and found.is_abstract and modifier != "abstract":
            raise ScriptError(f"{node.name} must override {name}")
    cls.python = python_class(m, cls)
    reflection.describe(m, cls, node)
    m.define(node.name, cls, Sort.CLASS)
    for member in cls.members.values():
        if isinstance(member, Field) and member.is_static:
            member.shared = member.initial()


class _Builder:
    """Gives a class the members that its declaration spells out or implies."""

    def __init__(self, m: Machine, cls: Class) -> None:
        self.m, self.cls, self.home = m, cls, m.frame

    def build(self, node: n.ClassDecl) -> None:
        scope = _DEFAULT_CONSTRUCTOR_SCOPES.get(node.modifier or "", "public")
        self._constructor(scope, None, None)
        if node.record_parameters is not None:
            self._record(node.record_parameters)
        for member in node.members:
            match member:
                case n.Field():
                    self._field(member)
                case n.Constructor():
                    self._constructor(member.scope, member.function, member.super_args)
                case n.Property():
                    self._property(member)
                case n.Method():
                    self.cls.add(self._method(member, member.name, member.function))
                case n.Operator():
                    name = operator_name(member.name, len(member.function.parameters))
                    self.cls.add(self._method(member, name, member.function))
                case n.Event():
                    self._event(member)

    def _frame(self, variables: Names, code: n.Node | None, this: Any = None) -> Frame:
        home = self.home
        return Frame(
            home.unit, home.library, [variables], {}, this, self.cls, function=code
        )

    def _field(self, node: n.Field) -> None:
        def initial() -> Any:
            with self.m.running(self._frame({}, node)):
                return self.m.evaluate(node.value) if node.value else None

        flags = node.scope, node.is_static, node.is_final
        self.cls.add(Field(node.name, self.cls, *flags, initial))

    def _hidden_field(self, name: str, *, is_static: bool = False) -> Field:
        self.cls.add(field := Field(name, self.cls, "private", is_static))
        return field

    def _method(self, node: n.Member, name: str, function: n.Function) -> Method:
        def bound(this: Any) -> Function:
            return Closure(self.m, function, self.home, this, self.cls)

        is_static, is_abstract = node.is_static, node.is_abstract
        return Method(
            name, self.cls, node.scope, is_static, bound=bound, is_abstract=is_abstract
        )

    def _constructor(
        self, scope: str, function: n.Function | None, super_args: list[n.Item] | None
    ) -> None:
        m, parent = self.m, self.cls.parent
        parameters = declared(m, function.parameters) if function else []
        implicitly = self.home.library.traits.calls_parent_implicitly

        def construct(this: Any, given: Names) -> None:
            frame = self._frame(completed(self.home, parameters, given), function, this)
            frame.is_constructor = True
            with m.running(frame):
                if (
                    parent
                    and parent.constructor
                    and (implicitly or super_args is not None)
                ):
                    m.check_access(parent.constructor)
                    call_with(m, parent.constructor.bound(this), super_args or [])
                if function and function.body:
                    run_body(m, function.body)

        self._set_constructor(scope, parameters, construct)

    def _set_constructor(
        self,
        scope: str,
        parameters: list[Parameter],
        construct: Callable[[Any, Names], None],
    ) -> None:
        self.cls.constructor = Method(
            self.cls.name,
            self.cls,
            scope,
            bound=lambda this: Function(parameters, partial(construct, this)),
        )

    def _property(self, node: n.Property) -> None:
        member = Property(node.name, self.cls, node.scope, node.is_static)
        self.cls.add(member)
        for role, accessor in (("reader", node.reader), ("writer", node.writer)):
            if accessor is None:
                continue
            method = self._method(node, node.name, accessor.function)
            method.scope = accessor.scope
            is_automatic = accessor.function.body is None and not node.is_abstract
            if is_automatic and node.name != INDEXER:
                field = self.cls.members.get(f"__{node.name}") or self._hidden_field(
                    f"__{node.name}", is_static=node.is_static
                )
                method.bound = partial(self._automatic, field, role == "writer")
            setattr(member, role, method)

    def _automatic(self, field: Any, writes: bool, this: Any) -> Function:
        if writes:
            write = partial(write_declared, self.m, field, this)
            return native([parameter("__value")], write)
        return native([], partial(read_declared, self.m, field, this))

    def _event(self, node: n.Event) -> None:
        m, cls, name = self.m, self.cls, node.name
        field = self._hidden_field(f"__{name}_handlers", is_static=node.is_static)
        field.initial = addyrt.Set
        parameters = declared(m, node.parameters)

        def change(verb: str, this: Any, handler: Any) -> None:
            getattr(read_declared(m, field, this), verb)(handler)

        def trigger(this: Any, given: Names) -> None:
            variables = completed(self.home, parameters, given)
            for handler in addyrt.iterate(read_declared(m, field, this)):
                as_function(handler)(*(variables[p.name].value for p in parameters))

        for prefix, verb in (("add", "add"), ("remove", "discard")):
            added = add_method(
                cls, f"{prefix}_{name}", "handler", partial(change, verb)
            )
            added.scope, added.is_static = node.scope, node.is_static
        cls.add(
            Method(
                f"trigger_{name}",
                cls,
                "private",
                node.is_static,
                bound=lambda this: Function(parameters, partial(trigger, this)),
            )
        )

    def _record(self, nodes: list[n.Parameter]) -> None:
        cls, parameters = self.cls, declared(self.m, nodes)
        cls.record_parameters = nodes
        slots = {each.name: slot(f"__{each.name}") for each in nodes}

        def construct(this: Any, given: Names) -> None:
            variables = completed(self.home, parameters, given)
            vars(this).update({key: variables[p].value for p, key in slots.items()})

        def members(this: Any) -> Function:
            return native([], lambda: tuple(vars(this)[key] for key in slots.values()))

        self._set_constructor("public", parameters, construct)
        for name in slots:
            field = self._hidden_field(f"__{name}")
            reader = Method(name, cls, bound=partial(self._automatic, field, False))
            cls.add(Property(name, cls, reader=reader))
        reader = Method("__members", cls, "protected", bound=members)
        cls.add(Property("__members", cls, "protected", reader=reader))
        add_method(cls, "clone", "", partial(copy_record, self.m))
