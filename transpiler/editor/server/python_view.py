"""The Python of one script, and which piece of it goes with a line or a declaration."""

from __future__ import annotations

import ast
import re
import textwrap
from functools import cached_property

from transpiler.analysis.resolve.classes import Member
from transpiler.analysis.resolve.symbols import Symbol
from transpiler.analysis.typed.results import Analysis
from transpiler.deep import with_deep_stack
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.type_hints import annotation
from transpiler.emit.program import emit_program
from transpiler.emit.python import py
from transpiler.library.rows import Row
from transpiler.program import LineLink, Unit
from transpiler.syntax import nodes as n
from transpiler.types.lattice import Type

_Definition = ast.FunctionDef | ast.ClassDef


class PythonView:
    def __init__(self, analysis: Analysis, unit: Unit) -> None:
        emitters: list[Emitter] = []
        module, *_ = with_deep_stack(
            lambda: emit_program(analysis, [unit], links=True, observe=emitters.append)
        )
        (self._emitter,) = emitters
        self._code, self._links = module.code, module.links
        self._lines = module.code.split("\n")

    def for_line(self, line: int) -> str:
        """The Python of the innermost statements that cover a line of the script."""
        pieces, done = [], 0
        for link in self._links_at(line):
            first, last = link.python
            if first > done:
                pieces.append(self._piece(first, last))
                done = last
        return "\n".join(pieces)

    def _links_at(self, line: int) -> list[LineLink]:
        around = [x for x in self._links if x.script[0] <= line <= x.script[1]]
        least = min((x.script[1] - x.script[0] for x in around), default=0)
        return [x for x in around if x.script[1] - x.script[0] == least]

    def header_of(self, declaration: n.Node, name: str) -> str:
        """The `def` or `class` line with its decorators, if a declaration became one."""
        definition = self._definition(declaration, name)
        if definition is None:
            return ""
        header = self._piece(_first_line(definition), _first_line(definition.body[0]))
        return re.split(
            r":(?: *#.*| \.\.\.)?$", header, maxsplit=1, flags=re.MULTILINE
        )[0]

    def parameter(self, node: n.Parameter, name: str) -> str:
        """A parameter with the annotation that it was given, or nothing."""
        for definition in self._definitions_at(node)[:1]:
            for each in ast.walk(getattr(definition, "args", ast.Pass())):
                if isinstance(each, ast.arg) and each.arg == name and each.annotation:
                    return ast.unparse(each)
        return ""

    def _definition(self, declaration: n.Node, name: str) -> _Definition | None:
        """By its name if several share a line. A special method has another name."""
        if isinstance(declaration, n.Field | n.Parameter):
            return None
        found = self._definitions_at(declaration)
        named = [each for each in found if each.name == name]
        if isinstance(declaration, n.Constructor):
            named = [each for each in found if each.name == "__init__"]
        elif not named and isinstance(declaration, n.Method | n.Property):
            named = [each for each in found if each.name.endswith("__")]
        return next(iter(named), None)

    def _definitions_at(self, node: n.Node) -> list[_Definition]:
        """Those that come from a statement around a node, the innermost first."""
        span = node.span
        sizes = {
            link.python[0]: link.script[1] - link.script[0]
            for link in reversed(self._links)
            if link.script[0] <= span.line and span.end_line <= link.script[1]
        }
        found = [each for each in self._definitions if _first_line(each) in sizes]
        return sorted(found, key=lambda each: sizes[_first_line(each)])

    def name_of(self, subject: Symbol | Member | Row | None, spelling: str) -> str:
        names = self._emitter.names
        if isinstance(subject, Symbol) and names.has(subject):
            return names.of(subject)
        if isinstance(subject, Member) and subject.owner.decl:
            return names.member(subject)
        return names.public(spelling) if subject is None else spelling

    def annotation(self, value: Type) -> str:
        return py.code(annotation(self._emitter, value))

    @cached_property
    def _definitions(self) -> list[_Definition]:
        if not self._links:  # Python itself could not parse the module
            return []
        tree = with_deep_stack(lambda: ast.parse(self._code))
        return [each for each in ast.walk(tree) if isinstance(each, _Definition)]

    def _piece(self, first: int, last: int) -> str:
        return textwrap.dedent("\n".join(self._lines[first - 1 : last]))


def _first_line(statement: ast.stmt) -> int:
    decorators = statement.decorator_list if isinstance(statement, _Definition) else []
    return decorators[0].lineno if decorators else statement.lineno
