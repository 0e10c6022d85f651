"""How a callable is declared, in AddyScript's spelling, and its documentation."""

from __future__ import annotations

import inspect
import re
import textwrap
from collections.abc import Sequence
from typing import Any, NamedTuple

import addyrt
from transpiler.analysis.resolve.classes import ClassInfo, Member
from transpiler.editor.server.meanings import Kind, Meaning
from transpiler.editor.server.model import Model
from transpiler.library.dotnet.overloads import DotnetRow
from transpiler.library.rows import Row
from transpiler.options import LEGACY_DIALECT
from transpiler.syntax import nodes as n
from transpiler.types.lattice import NO_CONSTANT

_WORDS = {"None": "null", "True": "true", "False": "false"}
_COMMENT_MARKS = re.compile(r"^\s*(?:/\*+|//+|\*(?!/))|\*+/\s*$", re.MULTILINE)


class Parameter(NamedTuple):
    name: str
    label: str
    variadic: bool


class Signature(NamedTuple):
    name: str
    parameters: list[Parameter]

    def __str__(self) -> str:
        return f"{self.name}({', '.join(each.label for each in self.parameters)})"


def signatures_of(model: Model, meaning: Meaning) -> list[Signature]:
    """None if it cannot be called, and one for each overload in .NET."""
    subject = meaning.subject
    if meaning.kind in (Kind.CONSTANT, Kind.PROPERTY) and isinstance(subject, Row):
        return []
    if isinstance(subject, Row):
        return [Signature(meaning.name, each) for each in _of_row(subject)]
    if meaning.kind is Kind.CLASS and meaning.name == "Exception":
        forms = (["message"], ["name", "message"])
        return [Signature(meaning.name, [_plain(x) for x in form]) for form in forms]
    declared = _declared_parameters(model, meaning)
    if declared is None:
        return []
    is_legacy = meaning.unit is not None and meaning.unit.dialect == LEGACY_DIALECT
    return [Signature(meaning.name, [_written(x, is_legacy) for x in declared])]


def _declared_parameters(
    model: Model, meaning: Meaning
) -> Sequence[n.Parameter] | None:
    match meaning.node:
        case n.FunctionDecl() | n.Method() | n.Operator() | n.Constructor() as node:
            return node.function.parameters
        case n.ClassDecl() as decl:
            return _constructor_parameters(model.facts.classes[decl])
        case n.Event() as event if isinstance(meaning.subject, Member):
            is_handled = meaning.subject.verb in ("add", "remove")
            return (
                [n.Parameter(event.span, "handler")] if is_handled else event.parameters
            )
        case n.Name() as name:
            holder = model.facts.parent_of.get(name)
            if isinstance(holder, n.Assign | n.Declarator):
                if isinstance(holder.value, n.Lambda):
                    return holder.value.function.parameters
    return None


def _constructor_parameters(cls: ClassInfo) -> Sequence[n.Parameter]:
    if cls.constructor:
        return cls.constructor.function.parameters
    return (cls.decl.record_parameters if cls.decl else None) or ()


def _plain(name: str, default: str | None = None, variadic: bool = False) -> Parameter:
    label = ".." * variadic + name + ("" if default is None else f" = {default}")
    return Parameter(name, label, variadic)


def _written(parameter: n.Parameter, is_legacy: bool) -> Parameter:
    reference, rest = ("ref ", "params ") if is_legacy else ("&", "..")
    label = reference * parameter.by_reference + rest * parameter.variadic
    label += parameter.name + "!" * parameter.required
    if parameter.default:
        label += f" = {parameter.default.text}"
    return Parameter(parameter.name, label, parameter.variadic)


def _of_row(row: Row) -> list[list[Parameter]]:
    if isinstance(row, DotnetRow):
        return [
            [
                _plain(
                    x.name, x.default and _WORDS.get(x.default, x.default), x.variadic
                )
                for x in each.parameters
            ]
            for each in row.overloads
        ]
    return [[_plain(x.name, _spelt(x.default), x.variadic) for x in row.parameters]]


def _spelt(default: Any) -> str | None:
    return None if default is NO_CONSTANT else _WORDS.get(repr(default), repr(default))


def documentation(meaning: Meaning) -> str:
    """The comments directly above a declaration, or the docstring of a row's helper."""
    if isinstance(row := meaning.subject, Row):
        # Not those of `addyrt.dotnet`, which may load the bridge to .NET.
        helper = row.fallback.isidentifier() and getattr(addyrt, row.fallback, None)
        return inspect.cleandoc(helper.__doc__ or "") if helper else ""
    if not isinstance(meaning.node, n.Stmt | n.Member):
        return ""
    lines: list[str] = []
    for comment in reversed(meaning.node.leading):
        if comment.blank_after:
            break
        lines.insert(0, _COMMENT_MARKS.sub("", comment.text))
    return textwrap.dedent("\n".join(lines)).strip()
