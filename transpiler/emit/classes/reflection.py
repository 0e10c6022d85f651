"""The `describe(...)` calls that tell reflection about the members of classes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import libcst as cst

from addyrt._spelling import snake_case, to_python
from addyrt.reflection._declarations import usual_name
from transpiler.analysis.resolve.classes import ClassInfo
from transpiler.analysis.resolve.reflected import (
    classes_with_tables,
    scripts_describing,
)
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.variables import class_reference
from transpiler.emit.python import ir, py
from transpiler.syntax import nodes as n
from transpiler.types.python import SPECIAL_METHODS

_INDEXER = "[]"
# The order in which the attribute values of members are evaluated.
_INFO_CLASSES: dict[type[n.Member], str] = {
    n.Field: "FieldInfo",
    n.Property: "PropertyInfo",
    n.Method: "MethodInfo",
    n.Event: "EventInfo",
}
_Argument = py.Expr | cst.Arg


def is_described_here(e: Emitter, cls: ClassInfo) -> bool:
    is_reflected = cls.unit in e.facts.reflecting and cls in classes_with_tables(
        e.facts
    )
    return is_reflected and e.unit in scripts_describing(e.facts, cls)


def library_descriptions(e: Emitter) -> list[ir.Stmt]:
    """For the top of a script that looks at the classes of its libraries."""
    found = []
    for cls in classes_with_tables(e.facts) if e.unit in e.facts.reflecting else ():
        if (
            cls.unit
            and cls.symbol
            and cls.unit is not e.unit
            and is_described_here(e, cls)
        ):
            # A library that is imported later has its class named as text.
            subject = (
                class_reference(e, cls)
                if e.layout.can_import(e.unit, cls.unit)
                else py.string(f"{cls.unit.module}.{e.names.of(cls.symbol)}")
            )
            found.append(description(e, cls, subject))
            found[-1].blank_before = True
    return found


def description(e: Emitter, cls: ClassInfo, subject: py.Expr) -> ir.Stmt:
    assert cls.decl
    describer = _Describer(e, cls)
    return ir.evaluate(
        describer.call("describe", subject, *describer.details(cls.decl))
    )


def _text_keyword(parameter: str, text: str | None) -> cst.Arg:
    return py.keyword(parameter, py.literal(text and text.capitalize()))


def _modifier(member: n.Member) -> str:
    flags = {
        "Static": member.is_static,
        "Final": member.is_final,
        "Abstract": member.is_abstract,
    }
    return "".join(word for word, is_set in flags.items() if is_set)


def _accessors(member: n.Property) -> Iterator[cst.Arg]:
    accessors = {"reader": member.reader, "writer": member.writer}
    for role, accessor in accessors.items():
        if accessor is None or accessor.scope != member.scope:
            yield _text_keyword(role, accessor.scope if accessor else None)
    is_automatic = any(a and a.function.body is None for a in accessors.values())
    if is_automatic and member.name != _INDEXER:
        yield py.keyword("automatic", py.TRUE)


def _sort_of(member: n.Member) -> str | None:
    """The word that a declaration has for it; None if there is none."""
    if not isinstance(member, n.Property):
        return "event" if isinstance(member, n.Event) else ""
    if not (details := list(_accessors(member))):
        return "property"
    return "read-only" if len(details) == 1 and not member.writer else None


def _marked(parameter: n.Parameter) -> str:
    mark = ".." if parameter.variadic else "&" if parameter.by_reference else ""
    return mark + parameter.name + ("!" if parameter.required else "")


def _parameters_of(member: n.Member) -> Sequence[n.Parameter]:
    if isinstance(member, n.Constructor | n.Method):
        return member.function.parameters
    return member.parameters if isinstance(member, n.Event) else ()


@dataclass
class _Describer:
    """It translates the values of attributes in the order in which they are evaluated."""

    e: Emitter
    cls: ClassInfo

    def call(self, name: str, *args: _Argument) -> py.Expr:
        return self.e.call(f"reflection.{name}", *args)

    def details(self, decl: n.ClassDecl) -> Iterator[cst.Arg]:
        if decl.modifier:
            yield _text_keyword("modifier", decl.modifier)
        if constructor := self.constructor(decl):
            yield py.keyword("constructor", constructor)
        indexer = next((m for m in decl.members if m.name == _INDEXER), None)
        if indexer:
            yield py.keyword("indexer", self.member(indexer, "PropertyInfo", "[item]"))
        members = [
            self.member(member, info_class, member.name)
            for sort, info_class in _INFO_CLASSES.items()
            for member in decl.members
            if isinstance(member, sort) and member is not indexer
        ]
        if members:
            yield py.keyword("members", py.list_of(members))
        yield from self.attributes(decl.annotations)

    def constructor(self, decl: n.ClassDecl) -> py.Expr | None:
        if decl.record_parameters:
            parameters = self.parameters(decl.record_parameters)
            return self.call("MethodInfo", py.string(decl.name), *parameters)
        declared = next((m for m in decl.members if isinstance(m, n.Constructor)), None)
        return self.member(declared, "MethodInfo", decl.name) if declared else None

    def member(self, member: n.Member, info_class: str, name: str) -> py.Expr:
        if text := self.declaration(member, name):
            return py.string(text)
        args: list[_Argument] = []
        if member.scope != "public":
            args.append(_text_keyword("scope", member.scope))
        if (python := self.python_name(member, name)) and python != to_python(name):
            args.append(py.keyword("python_name", py.string(python)))
        if modifier := _modifier(member):
            args.append(py.keyword("modifier", py.string(modifier)))
        if isinstance(member, n.Property):
            args += _accessors(member)
        args += self.attributes(member.annotations)
        args += self.parameters(_parameters_of(member))
        return self.call(info_class, py.string(name), *args)

    def python_name(self, member: n.Member, name: str) -> str:
        """Empty if reflection never uses it."""
        declared = self.cls.members.get(name)
        is_usable = member.scope == "public" or member.is_static
        is_used = is_usable and name not in SPECIAL_METHODS
        return self.e.names.member(declared) if declared and is_used else ""

    def declaration(self, member: n.Member, name: str) -> str | None:
        """A few words that say all about a member, if they can."""
        parameters = _parameters_of(member)
        has_values = member.annotations or any(
            each.annotations or (each.default and each.default.value is not None)
            for each in parameters
        )
        names = [name.strip("[]"), *(each.name for each in parameters)]
        is_plain = all(map(str.isidentifier, names)) and self.python_name(
            member, name
        ) in ("", usual_name(name))
        if has_values or not is_plain or (sort := _sort_of(member)) is None:
            return None
        if isinstance(member, n.Constructor | n.Method | n.Event):
            name += f"({', '.join(map(_marked, parameters))})"
        scope = "" if member.scope == "public" else member.scope
        modifiers = snake_case(_modifier(member)).replace("_", " ")
        return " ".join(filter(None, (scope, modifiers, sort, name)))

    def parameters(self, parameters: Sequence[n.Parameter]) -> Iterator[cst.Arg]:
        if parameters:
            yield py.keyword("parameters", py.list_of(map(self.parameter, parameters)))

    def parameter(self, parameter: n.Parameter) -> py.Expr:
        marked = py.string(_marked(parameter))
        details = []
        if parameter.default and parameter.default.value is not None:
            details.append(py.keyword("default", self.e.code(parameter.default)))
        details += self.attributes(parameter.annotations)
        return self.call("ParameterInfo", marked, *details) if details else marked

    def attributes(self, annotations: Sequence[n.Annotation]) -> Iterator[cst.Arg]:
        if annotations:
            yield py.keyword("attributes", py.list_of(map(self.attribute, annotations)))

    def attribute(self, annotation: n.Annotation) -> py.Expr:
        values = {to_python(f.name): self.e.code(f.value) for f in annotation.fields}
        fields = (py.keyword(name, value) for name, value in values.items())
        return self.call("Attribute", py.string(annotation.name), *fields)
