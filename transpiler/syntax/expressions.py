"""Operators, by precedence climbing. Chains that group to the left are loops."""

from collections.abc import Callable, Mapping
from functools import cached_property, partial
from typing import ClassVar

from transpiler.codes import syntax as codes
from transpiler.syntax import nodes as n
from transpiler.syntax.atoms import AtomParser

LOGIC, _RELATION, _SUM, _PRODUCT, _POWER = range(1, 6)

RANKS = {
    op: rank
    for rank, operators in (
        (LOGIC, "& && | || ^"),
        (_RELATION, "== != === !== < <= > >= in not is"),
        (_RELATION, "startswith endswith contains matches"),
        (_SUM, "+ -"),
        (_PRODUCT, "* / % << >>"),
        (_POWER, "**"),
    )
    for op in operators.split()
}

PREFIXES = frozenset("+ - ! ~ ++ --".split())
_SUFFIXES = frozenset("++ -- !".split())
_ASSIGNMENTS = frozenset("= += -= *= /= %= **= <<= >>= &= |= ^= ??=".split())


class ExpressionParser(AtomParser):
    ranks: ClassVar[Mapping[str, int]] = RANKS

    def expression(self) -> n.Expr:
        start = self.token.start
        target = self._conditional()
        if self.token.kind not in _ASSIGNMENTS:
            return target
        return self._assignment(start, target)

    def _assignment(self, start: int, target: n.Expr) -> n.Expr:
        op = self.advance().kind[:-1]
        value_start = self.token.start
        value = self._conditional()
        if self.token.kind in _ASSIGNMENTS:
            value = self.nested(partial(self._assignment, value_start, value))
        return n.Assign(self.span(start), target, op, value)

    def value_or_throw(self) -> n.Expr:
        start = self.token.start
        if not self.accept("throw"):
            return self.inner_expression()
        value = self.inner_expression()
        return n.ThrowExpr(self.span(start), value)

    def _conditional(self) -> n.Expr:
        start = self.token.start
        test = self._binary(LOGIC)
        if self.token.kind == "??":
            self.advance()
            fallback = self.value_or_throw()
            test = n.Binary(self.span(start), "??", test, fallback)
        if self.token.kind != "?":
            return test
        self.advance()
        then = self.value_or_throw()
        self.expect(":")
        otherwise = self.value_or_throw()
        return n.Conditional(self.span(start), test, then, otherwise)

    def _binary(self, lowest: int) -> n.Expr:
        start = self.token.start
        left = self._prefixed() if self.token.kind in PREFIXES else self.postfix()
        while self.token.kind in _SUFFIXES:
            op = self.advance().kind
            span = self.span(start)
            left = (
                n.NotEmpty(span, left) if op == "!" else n.Step(span, op, left, False)
            )
        while (rank := self.ranks.get(self.token.kind, 0)) >= lowest:
            if rank == _RELATION:
                left = self._relation(start, left)
                continue
            op = self.advance().kind
            if rank == _POWER:
                right = self.nested(partial(self._binary, _POWER))
            else:
                right = self._binary(rank + 1)
            left = n.Binary(self.span(start), op, left, right)
        return left

    def _relation(self, start: int, left: n.Expr) -> n.Expr:
        op = self.advance().kind
        relation: n.Expr
        if op == "is":
            pattern = self.pattern()
            relation = n.Is(self.span(start), left, pattern)
        else:
            if op == "not":
                op += " " + self.expect("in").kind
            right = self._binary(_SUM)
            relation = n.Binary(self.span(start), op, left, right)
        if self.ranks.get(self.token.kind, 0) >= _RELATION:
            self.fail(
                codes.UNEXPECTED_TOKEN,
                self.span_of(self.token),
                f"'{self.token.text}' cannot directly follow a comparison",
                "join two comparisons with &&, or put the first in parentheses",
            )
        return relation

    def _prefixed(self) -> n.Expr:
        op = self.advance()
        operand = (
            self.nested(self._prefixed)
            if self.token.kind in PREFIXES
            else self.postfix()
        )
        if op.kind in ("++", "--"):
            return n.Step(self.span(op.start), op.kind, operand, True)
        return n.Unary(self.span(op.start), op.kind, operand)

    # What follows an atom

    @cached_property
    def _trailers(self) -> dict[str, Callable[[int, n.Expr], n.Expr]]:
        return {
            "(": self._call,
            ".": self._attribute,
            "?.": self._attribute,
            "[": self._subscript,
            "?[": self._subscript,
            "switch": self._switch_expression,
            "with": self._with,
        }

    def postfix(self) -> n.Expr:
        start = self.token.start
        value = (self.atoms.get(self.token.kind) or self.missing_expression)()
        while trailer := self._trailers.get(self.token.kind):
            value = trailer(start, value)
        return value

    def _call(self, start: int, callee: n.Expr) -> n.Expr:
        args = self.arguments()
        return n.Call(self.span(start), callee, args)

    def _attribute(self, start: int, owner: n.Expr) -> n.Expr:
        optional = self.advance().kind == "?."
        name = self.word("the name of a member")
        return n.Attribute(self.span(start), owner, name, optional)

    def _subscript(self, start: int, owner: n.Expr) -> n.Expr:
        opener = self.advance()
        optional = opener.kind == "?["
        lower = None if self.token.kind == ".." else self.inner_expression()
        if lower is not None and self.token.kind != "..":
            self.close("]", opener)
            return n.Index(self.span(start), owner, lower, optional)
        self.advance()
        upper = None if self.token.kind == "]" else self.inner_expression()
        self.close("]", opener)
        return n.Slice(self.span(start), owner, lower, upper, optional)

    def _with(self, start: int, owner: n.Expr) -> n.Expr:
        self.advance()
        fields = self.fields(self.field_value)
        return n.With(self.span(start), owner, fields)

    def _switch_expression(self, start: int, subject: n.Expr) -> n.Expr:
        self.advance()
        if self.token.kind == "(":
            self.unexpected("'{'", "end the statement before this 'switch' with ';'")
        arms = self.enclosed("{", self.arm, "}")
        return n.SwitchExpr(self.span(start), subject, arms)

    def arm(self) -> n.Arm:
        start = self.token.start
        pattern = self.pattern()
        guard = self.inner_expression() if self.accept("when") else None
        self.expect("=>")
        result: n.Expr | n.Block
        if self.token.kind == "{":
            result = self.within(self.context._replace(can_yield=True), self.block)
        else:
            result = self.value_or_throw()
        return n.Arm(self.span(start), pattern, guard, result)
