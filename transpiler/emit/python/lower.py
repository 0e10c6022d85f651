"""Building the libcst module from finished statements."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import libcst as cst

from transpiler.emit.python import ir, py
from transpiler.syntax.nodes import Span

_BLANK = cst.EmptyLine(indent=False)
_PASS = ir.Simple(cst.Pass())
_Lines = Sequence[cst.EmptyLine]


class Lowering:
    def __init__(self) -> None:
        # One for each Python statement, parents first: how `ast` will list them.
        self.origins: list[Span | None] = []

    def module(self, body: list[ir.Stmt]) -> cst.Module:
        statements, footer = self._statements(body)
        return cst.Module(statements, footer=footer)

    def _statements(self, body: list[ir.Stmt]) -> tuple[list[Any], _Lines]:
        statements: list[Any] = []
        lines: list[cst.EmptyLine] = []
        for statement in _flattened(body):
            if statement.blank_before and (
                lines[-1] is not _BLANK if lines else statements
            ):
                lines.append(_BLANK)
            if isinstance(statement, ir.Remark):
                lines += [_line(text) for text in statement.lines]
            else:
                statements.append(self._statement(statement, lines))
                lines = []
        return statements, lines

    def _block(self, body: list[ir.Stmt]) -> cst.IndentedBlock:
        statements, footer = self._statements(
            body if ir.code_in(_flattened(body)) else [*body, _PASS]
        )
        return cst.IndentedBlock(statements, footer=footer)

    def _statement(self, statement: ir.Stmt, lines: _Lines) -> cst.BaseStatement:
        self.origins.append(statement.origin)
        match statement:
            case ir.Simple(node=node, trailing=""):
                return cst.SimpleStatementLine([node], lines)
            case ir.Simple(node=node, trailing=comment):
                after = cst.TrailingWhitespace(
                    cst.SimpleWhitespace("  "), cst.Comment(comment)
                )
                return cst.SimpleStatementLine([node], lines, after)
            case ir.If():
                return self._if(statement, lines)
            case ir.While(test=test, body=body):
                return cst.While(test, self._block(body), self._else(statement), lines)
            case ir.For(target=target, source=source, body=body):
                variable = py.loop_clause(target, source).target
                return cst.For(
                    variable,
                    py.at_least(source),
                    self._block(body),
                    self._else(statement),
                    leading_lines=lines,
                )
            case ir.With(manager=manager, target=target, body=body):
                assert target is None or isinstance(target, cst.Name)
                item = cst.WithItem(
                    py.at_least(manager), cst.AsName(target) if target else None
                )
                return cst.With([item], self._block(body), leading_lines=lines)
            case ir.Try():
                return self._try(statement, lines)
            case ir.Match(subject=subject, cases=cases):
                arms = [
                    cst.MatchCase(c.pattern, self._block(c.body), c.guard)
                    for c in cases
                ]
                return cst.Match(subject, arms, leading_lines=lines)
            case ir.Def(name=name, parameters=parameters, returns=returns):
                return cst.FunctionDef(
                    py.name(name),
                    parameters,
                    self._block(statement.body),
                    [cst.Decorator(each) for each in statement.decorators],
                    cst.Annotation(returns) if returns else None,
                    leading_lines=lines,
                )
        assert isinstance(statement, ir.Class)
        args = [py.argument(base) for base in statement.bases]
        return cst.ClassDef(
            py.name(statement.name),
            self._block(statement.body),
            bases=[arg for arg in args if not arg.keyword],
            keywords=[arg for arg in args if arg.keyword],
            decorators=[cst.Decorator(each) for each in statement.decorators],
            leading_lines=lines,
        )

    def _else(self, loop: ir.Loop) -> cst.Else | None:
        return cst.Else(self._block(loop.otherwise)) if loop.otherwise else None

    def _if(self, statement: ir.If, lines: _Lines) -> cst.If:
        body = self._block(statement.body)
        otherwise: cst.If | cst.Else | None = None
        remarks, last = statement.otherwise[:-1], statement.otherwise[-1:]
        if last and isinstance(last[0], ir.If) and not ir.code_in(remarks):
            self.origins.append(last[0].origin)
            otherwise = self._if(last[0], self._statements(remarks)[1])
        elif last:
            otherwise = cst.Else(self._block(statement.otherwise))
        return cst.If(statement.test, body, otherwise, lines)

    def _try(self, statement: ir.Try, lines: _Lines) -> cst.Try:
        body = self._block(statement.body)
        handlers = []
        if statement.handler is not None:
            name = cst.AsName(py.name(statement.error)) if statement.error else None
            handlers = [
                cst.ExceptHandler(self._block(statement.handler), statement.kind, name)
            ]
        cleanup = (
            None
            if statement.cleanup is None
            else cst.Finally(self._block(statement.cleanup))
        )
        return cst.Try(body, handlers, finalbody=cleanup, leading_lines=lines)


def _line(text: str) -> cst.EmptyLine:
    return cst.EmptyLine(comment=cst.Comment(text)) if text else _BLANK


def _flattened(body: list[ir.Stmt]) -> list[ir.Stmt]:
    found: list[ir.Stmt] = []
    for statement in body:
        if isinstance(statement, ir.Group):
            found.append(ir.Remark([], blank_before=statement.blank_before))
        found += statement.body if isinstance(statement, ir.Group) else [statement]
    return found
