"""The `describe(...)` call that follows a class in a program that reflects on members."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import libcst as cst

from addyrt._spelling import to_python
from transpiler.emit.python import py
from transpiler.syntax import nodes as n

_INDEXER = "[]"
# The order in which the attribute values of members are evaluated.
_INFO_CLASSES: dict[type[n.Member], str] = {
    n.Field: "FieldInfo",
    n.Property: "PropertyInfo",
    n.Method: "MethodInfo",
    n.Event: "EventInfo",
}
_Argument = py.Expr | cst.Arg


def description(
    decl: n.ClassDecl,
    class_name: str,
    translate: Callable[[n.Expr], py.Expr],
    runtime: Callable[[str], py.Expr],
) -> py.Expr:
    """`translate` is called in the order in which the values are to be evaluated."""
    describer = _Describer(translate, runtime)
    return describer.call("describe", py.name(class_name), *describer.details(decl))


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


def _parameters_of(member: n.Member) -> Sequence[n.Parameter]:
    if isinstance(member, n.Constructor | n.Method):
        return member.function.parameters
    return member.parameters if isinstance(member, n.Event) else ()


@dataclass
class _Describer:
    translate: Callable[[n.Expr], py.Expr]
    runtime: Callable[[str], py.Expr]

    def call(self, name: str, *args: _Argument) -> py.Expr:
        return py.call(self.runtime(f"reflection.{name}"), *args)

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
        args: list[_Argument] = []
        if member.scope != "public":
            args.append(_text_keyword("scope", member.scope))
        if modifier := _modifier(member):
            args.append(py.keyword("modifier", py.string(modifier)))
        if isinstance(member, n.Property):
            args += _accessors(member)
        args += self.attributes(member.annotations)
        args += self.parameters(_parameters_of(member))
        return self.call(info_class, py.string(name), *args)

    def parameters(self, parameters: Sequence[n.Parameter]) -> Iterator[cst.Arg]:
        if parameters:
            yield py.keyword("parameters", py.list_of(map(self.parameter, parameters)))

    def parameter(self, parameter: n.Parameter) -> py.Expr:
        mark = ".." if parameter.variadic else "&" if parameter.by_reference else ""
        marked = py.string(mark + parameter.name + ("!" if parameter.required else ""))
        details = []
        if parameter.default and parameter.default.value is not None:
            details.append(py.keyword("default", self.translate(parameter.default)))
        details += self.attributes(parameter.annotations)
        return self.call("ParameterInfo", marked, *details) if details else marked

    def attributes(self, annotations: Sequence[n.Annotation]) -> Iterator[cst.Arg]:
        if annotations:
            yield py.keyword("attributes", py.list_of(map(self.attribute, annotations)))

    def attribute(self, annotation: n.Annotation) -> py.Expr:
        values = {to_python(f.name): self.translate(f.value) for f in annotation.fields}
        fields = (py.keyword(name, value) for name, value in values.items())
        return self.call("Attribute", py.string(annotation.name), *fields)
