"""Conditions, conversions and arithmetic."""

from __future__ import annotations

import math
import sys
from collections.abc import Iterator, Sequence

from transpiler.analysis.typed.differences.origins import arithmetic, operands_of
from transpiler.analysis.typed.differences.survey import Check, Survey
from transpiler.codes import notes
from transpiler.library.numeric import fits
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import MAX_INT, MIN_INT

_TESTING = ("where", "any", "first", "last", "findIndex", "findLastIndex")
_LONG_IF_EITHER_IS = ("+", "-", "*", "%", "**", "&", "|", "^", "<<", ">>")
_DOTNET_DECIMAL_LIMIT = 2**96
_DOTNET_LONG_LIMIT = 2**63


def may_have_fraction(s: Survey, node: n.Expr, kinds: t.Type) -> bool:
    value = s.type_of(node)
    if not value.has(kinds):
        return False
    return not (value.is_constant and not value.has(t.NAN) and value.constant % 1 == 0)


def _conditions(s: Survey) -> Iterator[n.Expr]:
    pending: list[n.Expr | None] = [cast.value for cast in s.casts("bool")]
    testing: list[n.If | n.While | n.DoWhile | n.For | n.Conditional] = [
        *s.nodes(n.If),
        *s.nodes(n.While),
        *s.nodes(n.DoWhile),
        *s.nodes(n.For),
        *s.nodes(n.Conditional),
    ]
    pending += (node.test for node in testing)
    pending += (arm.guard for arm in s.nodes(n.Arm))
    pending += (each.left for each in s.operations("&&", "||"))
    for call in s.methods(*_TESTING, on=t.SEQUENCE):
        for scope in s.callees(call.node):
            pending += (each.value for each in s.inside(scope.function, n.Return))
    for test in filter(None, pending):
        while operands := operands_of(test, "&&", "||"):
            test = operands[1]
        yield test


def _float_conditions(s: Survey) -> None:
    for test in _conditions(s):
        if s.type_of(test).has(t.FLOAT) and not s.is_legacy(test):
            s.warn(
                notes.FLOAT_CONDITION,
                test,
                "the interpreter takes a float for true only when it is zero; "
                "here zero is false",
                "compare it with 0 explicitly",
            )


def _width_tests(s: Survey) -> Iterator[n.Expr]:
    """The operands of which it shows whether they are ints or longs."""
    for _, op, left, right in s.operations("<<", ">>", "/"):
        count = s.type_of(right)
        is_plain = op == ">>" and 0 <= count.low <= count.high < 32
        if s.is_legacy(left) if op == "/" else not is_plain:
            yield left
    for _, _, left, right in s.operations("===", "!=="):
        if s.type_of(left).has(t.INTEGER) and s.type_of(right).has(t.INTEGER):
            yield from (left, right)
    yield from (each.owner for each in s.nodes(n.Attribute) if each.name == "type")
    for pattern in s.nodes(n.TypePattern):
        for outer in s.facts.ancestors(pattern):
            if isinstance(outer, n.Is | n.SwitchExpr):
                if pattern.type_name in ("int", "long"):
                    yield outer.value if isinstance(outer, n.Is) else outer.subject
                break
    yield from (each.value for each in s.formatted if each.format[:1] in ("x", "X"))


def _overflowed_longs(s: Survey) -> None:
    def keeping_width(node: n.Node) -> Sequence[n.Node]:
        if isinstance(node, n.Unary):
            return [node.operand]
        return operands_of(node, *_LONG_IF_EITHER_IS)

    def may_overflow(node: n.Node) -> bool:
        value = s.type_of(node)
        return not fits(value) and bool(operands_of(node, "*", "**"))

    is_wide = s.origins.search(t.INTEGER, keeping_width, may_overflow)

    def is_reduction(node: n.Node) -> bool:
        return any(map(is_wide, operands_of(node, "%", "&", ">>")))

    is_reduced = s.origins.search(t.INTEGER, keeping_width, is_reduction)
    for operand in () if s.solver.exact else _width_tests(s):
        if s.type_of(operand).has(t.INT) and is_reduced(operand):
            s.warn(
                notes.OVERFLOWED_LONG,
                operand,
                "this integer may have overflowed into a long earlier; "
                "here it acts as an int",
                "convert with `--exact` if that matters",
            )


def _wrapping(s: Survey) -> None:
    """Only constants show it: ordinary data is nowhere near the limits."""
    known = (v.constant for v in s.solver.types.values() if v.within(t.INT))
    if not any(type(x) is int and 2 * abs(x) > MAX_INT for x in known):
        return

    def values(node: n.Expr) -> list[int]:
        return s.origins.constants(node, t.INT) if s.type_of(node).has(t.INT) else []

    wrapped = [
        node
        for node, _, left, right in s.operations("-")
        if any(
            not MIN_INT <= a - b <= MAX_INT for a in values(left) for b in values(right)
        )
    ]
    lowered = [(each, each.operand) for each in s.nodes(n.Unary) if each.op == "-"]
    stepped = [(each, each.target) for each in s.nodes(n.Step) if each.op == "--"]
    sized = [(call, args[0]) for call, args in s.functions("abs") if args]
    wrapped += (x for x, y in (*lowered, *stepped, *sized) if MIN_INT in values(y))
    for node in wrapped:
        s.defect(node, "cannot go past the limit of an int here", "gives a long")


def _conversions(s: Survey) -> None:
    def is_not_finite(node: n.Node) -> bool:
        """Under `--exact` every float's type allows it, so the type is not enough."""
        if isinstance(node, n.Name):
            return node.name in ("NAN", "PINFINITY", "NINFINITY")
        divisors = operands_of(node, "/", "%")[1:]
        return not all(s.origins.shows(each, "x != 0") for each in divisors)

    may_be_infinite = s.origins.search(t.NAN, arithmetic, is_not_finite)
    for cast in s.casts("int"):
        value = s.type_of(cast.value)
        shown = s.origins.constants(cast.value, t.FLOAT) if value.has(t.FLOAT) else ()
        if value.has(t.NAN) and may_be_infinite(cast.value):
            s.defect(cast, "makes `MININT` of NaN or an infinity", "raises an error")
        elif any(not MIN_INT - 1 < number < MAX_INT + 1 for number in shown):
            s.defect(cast, "makes `MININT` of a float beyond 32 bits", "does not")
    for cast in s.casts("rational", "float", "int"):
        value = s.type_of(cast.value)
        if cast.type_name == "rational" and isinstance(value.constant, float):
            if math.inf > abs(value.constant) >= _DOTNET_LONG_LIMIT:
                s.defect(cast, "hangs on so large a float", "converts it")
        elif cast.type_name != "rational" and value.has(t.RATIONAL):
            shown = s.origins.constants(cast.value, t.RATIONAL)
            terms = (abs(term) for each in shown for term in each.as_integer_ratio())
            if max(terms, default=0) >= _DOTNET_DECIMAL_LIMIT:
                s.defect(cast, "fails on a rational with such long terms", "does not")


def _powers(s: Survey) -> None:
    exact = t.RATIONAL | t.DECIMAL
    for node, _, base, exponent in s.operations("**"):
        # In 0.9.9 a float outranks a rational, on either side.
        outranking = t.DECIMAL if s.is_legacy(node) else exact
        kinds = exact | t.FLOAT if s.type_of(base).has(outranking) else exact
        if s.is_legacy(node) and s.type_of(base).within(t.ANY_FLOAT):
            kinds = t.DECIMAL
        if s.type_of(base).has(t.REAL) and may_have_fraction(s, exponent, kinds):
            s.defect(node, "makes this exponent an int first", "uses it as it is")


def _rounding(s: Survey) -> None:
    for call, args in s.functions("round", "floor", "ceil"):
        if not (args and s.type_of(args[0]).has(t.DECIMAL)):
            continue
        assert isinstance(call.callee, n.Name)
        name, number = call.callee.name, s.type_of(args[0]).constant
        if name != "round" and number is not t.NO_CONSTANT and number % 1:
            continue
        if name == "ceil":
            s.defect(call, "adds one to a whole decimal", "leaves it")
        elif s.origins.may_be_negative(args[0]):
            if name == "floor":
                s.defect(call, "takes one off a whole negative decimal", "leaves it")
            else:
                s.defect(call, "truncates a negative decimal", "rounds it")


def _float_equality(s: Survey) -> None:
    for node, _, left, right in s.operations("==", "!=", "===", "!=="):
        for one, other in ((left, right), (right, left)):
            number = s.type_of(one).constant
            if isinstance(number, float) and 0 < abs(number) < sys.float_info.min:
                s.defect(node, "takes floats `EPSILON` apart for equal", "does not")
            is_odd = isinstance(number, float) and not math.isfinite(number)
            is_nan = isinstance(one, n.Name) and one.name == "NAN"
            if (is_odd or is_nan) and s.type_of(other).has(t.DECIMAL | t.RATIONAL):
                s.defect(node, "fails to convert this float", "finds them unequal")


CHECKS: list[Check] = [
    _float_conditions,
    _overflowed_longs,
    _wrapping,
    _conversions,
    _powers,
    _rounding,
    _float_equality,
]
