"""The arithmetic and bitwise operators, `++` and `--`."""

from collections.abc import Callable
from dataclasses import replace
from typing import Final

from transpiler.library.bounds import INT_RANGE, RESULT_BOUNDS, bounded, bounds_of
from transpiler.library.guards import DIVISOR_GUARD
from transpiler.library.legacy.operands import converted_pairs, converts_nothing
from transpiler.library.legacy.overlay import current, only_when, with_operands
from transpiler.library.numeric import exceeds, fits, number_in, without_longs
from transpiler.library.operator_types import shows_no_finite_result
from transpiler.library.rows import Assumption, Call, Form, Role, Row
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_WHOLE: Final = t.NULL | t.BOOL | t.INTEGER
_RATIO: Final = t.INTEGER | t.RATIONAL
_SIMPLIFYING: Final = ("+", "-", "*", "/")
_ON_SETS: Final = ("-", "&", "|", "^")
_SOME_DAYS: Final = 10**6  # a `timedelta` holds these, whether or not a date does


def _divides_longs(a: Type, b: Type) -> bool:
    return any(side.within(t.LONG) or exceeds(side) for side in (a, b))


def _whole_quotient(call: Call) -> Type:
    """`/` on integers: a long truncates, and ints give a rational only if they must."""
    a, b = call["a"], call["b"]
    bounds = RESULT_BOUNDS["//"](bounds_of(a), bounds_of(b))
    if _divides_longs(a, b):
        return bounded(t.LONG, bounds)
    call.world.reveal_width(a | b)
    if a.is_constant and b.is_constant and b.constant:
        quotient, rest = divmod(a.constant, b.constant)
        return t.RATIONAL if rest else t.constant(t.INT, quotient)
    return bounded(t.INT | (a | b).only(t.LONG).varying(), bounds) | t.RATIONAL


def _pair_result(row: Row, call: Call) -> Type:
    symbol, a, b = row.name, call["a"], call["b"]
    if symbol == "/" and (a | b).within(_WHOLE):
        return _whole_quotient(call)
    result = row.result_of(with_operands(call, a=a.without(t.DATE)))
    if symbol == "/" and a.may_be(_WHOLE) and b.may_be(_WHOLE):
        call.world.reveal_width(a | b)
        result |= Type((a | b).only(t.LONG).kinds)
    if symbol in _SIMPLIFYING and result.has(t.RATIONAL):
        result |= t.INT
    if a.has(t.DATE):
        result |= {"+": t.DATE, "-": t.FLOAT}.get(symbol, t.NEVER)
    if symbol in _ON_SETS and a.has(t.LIST) and b.may_be(t.SET):
        made = call.world.new(t.SET, call.world.items(a.only(t.LIST)), tag="operand")
        result |= row.result_of(with_operands(call, a=made))
    return result


def _result(row: Row) -> Callable[[Call], Type]:
    def result(call: Call) -> Type:
        if not call["a"]:
            return t.NEVER
        pairs = ((a, b) for a, b in converted_pairs(call) if a and b)
        return t.join(
            _pair_result(row, with_operands(call, a=a, b=b)) for a, b in pairs
        )

    return result


def _is_as_now(symbol: str) -> Callable[[Call], bool]:
    def condition(call: Call) -> bool:
        a, b = call["a"], call["b"]
        if not converts_nothing(call) or a.has(t.DATE) or b.has(t.DATE):
            return False
        if symbol == "*" and b.may_be(t.LIST | t.STRING):
            return False
        if symbol == "/" and a.has(_WHOLE) and b.has(_WHOLE):
            return False
        return symbol not in _SIMPLIFYING or not (a | b).has(t.RATIONAL)

    return condition


def _on_rationals(symbol: str) -> list[Form]:
    """A whole result is an int, and a rational next to a float becomes one."""

    def has_rational(call: Call) -> bool:
        if symbol == "/":  # Python's would give two ints a float
            return call["a"].within(t.RATIONAL) or call["b"].within(t.RATIONAL)
        return (call["a"] | call["b"]).has(t.RATIONAL)

    def stays_finite(call: Call) -> bool:
        is_large = exceeds(call["a"].only(t.INTEGER) | call["b"].only(t.INTEGER))
        return not (is_large or shows_no_finite_result(symbol, call))

    floated = (
        (f"float(a) {symbol} b", _RATIO, t.FLOAT),
        (f"a {symbol} float(b)", t.FLOAT, _RATIO),
    )
    return [
        Form(f"legacy.simplify(a {symbol} b)", _RATIO, _RATIO, when=has_rational),
        *(
            Form(
                *form,
                when=stays_finite,
                guard=DIVISOR_GUARD if symbol == "/" else None,
                assumes=Assumption.FLOAT_RANGE,
            )
            for form in floated
        ),
    ]


def _integer_division(call: Call) -> str | None:
    a, b = call["a"], call["b"]
    if _divides_longs(a, b):
        if a.low < 0 or b.low < 0:
            return "long_divide(a, b)"
        is_long = without_longs(call) or a.within(t.LONG) or b.within(t.LONG)
        return "a // b" if is_long else None
    if a.is_constant and b.is_constant and b.constant:
        return "Rational(a, b)" if a.constant % b.constant else "a // b"
    return None


def _some_days_later(call: Call) -> str | None:
    if abs(number_in(call["b"]) or 0) > _SOME_DAYS:
        return None
    if (days := call.literals.get("b", 0)) < 0:
        return f"a - timedelta(days={-days!r})"
    return "a + timedelta(days=b)"


# These come after the current forms that still hold.
_OWN_FORMS: Final = {
    "+": [
        *_on_rationals("+"),
        Form(
            _some_days_later, t.DATE, t.INTEGER | t.FLOAT, assumes=Assumption.INT_SIZE
        ),
        Form(
            "legacy.add_literal(a, b)",
            when=lambda c: isinstance(c.literals.get("b"), str)
            and c["a"].may_be(t.INSTANCE),
        ),
    ],
    "-": [*_on_rationals("-"), Form("(a - b) / timedelta(days=1)", t.DATE, t.DATE)],
    "*": _on_rationals("*"),
    "/": [Form(_integer_division, t.INTEGER, t.INTEGER), *_on_rationals("/")],
}


def _binary(name: str) -> Row:
    row = current(Role.OPERATOR, name)
    forms = [*only_when(_is_as_now(name), row.forms), *_OWN_FORMS.get(name, ())]
    if name in _ON_SETS:
        forms.append(Form(f"Set(a) {name} b", t.LIST, t.SET))
    return replace(row, result=_result(row), forms=forms)


def _stepping(name: str) -> Row:
    row, sign = current(Role.OPERATOR, name), name[0]

    def result(call: Call) -> Type:
        a = call["a"]
        is_whole = a.within(_WHOLE)
        as_int = bounded(t.INT, bounds_of(a)) if is_whole else t.INT
        return row.result_of(with_operands(call, a=as_int)) if a else t.NEVER

    def stays_int(call: Call) -> bool:
        is_long = call.world.keeps_long and call["a"].has(t.LONG)
        return not (is_long or exceeds(call["a"].only(t.INTEGER), INT_RANGE))

    def cannot_overflow(call: Call) -> bool:
        return without_longs(call) or not call.world.exact or fits(result(call))

    forms = [
        *only_when(lambda c: c["a"].within(t.INT), row.forms),
        Form(
            f"(a or 0) {sign} 1",
            t.INT | t.NULL,
            when=lambda c: c["a"].has(t.NULL) and cannot_overflow(c),
        ),
        Form(f"a {sign} 1", t.INTEGER, when=stays_int, assumes=Assumption.INT_SIZE),
    ]
    return replace(row, result=result, forms=forms, rejects_null=())


ROWS = [
    *map(_binary, (*"+ - * / % ** << >> & | ^".split(), "% 0")),
    *map(_stepping, ("++", "--")),
]
