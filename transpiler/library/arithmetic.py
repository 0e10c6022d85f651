"""The rows of the arithmetic, bitwise and unary operators."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal

from transpiler.library.bounds import (
    INT_RANGE,
    RESULT_BOUNDS,
    Bounds,
    bounded,
    bounds_of,
)
from transpiler.library.guards import DIVISOR_GUARD, is_not_negative, sign_guard
from transpiler.library.numeric import (
    EXACT,
    FRACTIONAL,
    Template,
    always,
    exceeds,
    fits,
    floats_large_integer,
    is_large,
    is_small,
    mixing,
    number_in,
    proven_or_assumed,
    without_longs,
)
from transpiler.library.operator_types import (
    REPEATABLE,
    binary_result,
    has_real_power,
    quotient_result,
    shifts_plainly,
    shows_no_finite_result,
)
from transpiler.library.rows import Assumption, Call, Form, Guard, Role, Row
from transpiler.types.lattice import (
    ANY,
    ANY_FLOAT,
    BLOB,
    BOOL,
    DATE,
    DECIMAL,
    DURATION,
    FLOAT,
    INT,
    INTEGER,
    LIST,
    LONG,
    NAN,
    NEVER,
    NULL,
    NUMBER,
    RATIONAL,
    REAL,
    SEQUENCE,
    SET,
    STRING,
    TUPLE,
    Type,
    constant,
)

_WHOLE = INTEGER | BOOL
_REAL_OR_NULL = REAL | BOOL | NULL


def _promoted(text: str, call: Call, bounds: Bounds) -> str:
    """An int that leaves 32 bits becomes a long: under `--exact`, or if constants show it."""
    is_watched = call.world.exact or all(v.is_constant for v in call.args.values())
    if is_watched and call.world.keeps_long and not bounds.inside(INT_RANGE):
        return f"promote({text})"
    return text


def _growing(symbol: str, left: str = "a", right: str = "b") -> Template:
    """The template of an operator whose result may overflow an int."""

    def template(call: Call) -> str:
        a, b, text = call["a"], call["b"], f"{left} {symbol} {right}"
        if not all(side.has(INT | BOOL | NULL) for side in (a, b)):
            return text
        return _promoted(text, call, RESULT_BOUNDS[symbol](bounds_of(a), bounds_of(b)))

    return template


def _keeps_width(call: Call) -> bool:
    """A bool's own operators would make a plain int of a `Long` on their right."""
    return without_longs(call) or not (call["a"].has(BOOL) and call["b"].has(LONG))


def _on_numbers(symbol: str) -> list[Form]:
    """The forms that `+`, `-` and `*` share."""
    plain = _growing(symbol)

    def zero_is_int(name: str) -> Callable[[Call], bool]:
        return lambda c: without_longs(c) or not c[name].has(LONG)

    return [
        *mixing(plain, NUMBER, NUMBER),
        *mixing(plain, REAL, REAL | BOOL),
        *mixing(plain, REAL | BOOL, REAL, _keeps_width),
        Form(f"a {symbol} (b or 0)", FRACTIONAL, INTEGER | NULL, when=_has_values),
        Form(f"(a or 0) {symbol} b", INTEGER | NULL, FRACTIONAL, when=_has_values),
        Form(
            f"a {symbol} (b or 0)", DECIMAL, DECIMAL | INTEGER | NULL, when=_has_values
        ),
        Form(
            f"(a or 0) {symbol} b", DECIMAL | INTEGER | NULL, DECIMAL, when=_has_values
        ),
        Form(plain, FRACTIONAL, _REAL_OR_NULL),
        Form(plain, _REAL_OR_NULL, FRACTIONAL),
        *mixing(
            _growing(symbol, left="(a or 0)"), INTEGER | NULL, REAL, zero_is_int("a")
        ),
        *mixing(
            _growing(symbol, right="(b or 0)"), REAL, INTEGER | NULL, zero_is_int("b")
        ),
    ]


def _not_null(template: str, a: Type, b: Type) -> list[Form]:
    """A form for operands of which neither can be null without raising."""
    return [
        Form(template, a, b),
        Form(
            template, a | NULL, b | NULL, when=_has_values, assumes=Assumption.NOT_NULL
        ),
    ]


def _has_values(call: Call) -> bool:
    return all(call[name].without(NULL) for name in "ab")


def _repeating(a: Type, b: Type, count: str) -> list[Form]:
    return proven_or_assumed(
        "a * b",
        a,
        b,
        proof=lambda c: fits(c[count]),
        breach=lambda c: exceeds(c[count]),
        assumes=Assumption.INT_SIZE,
    )


def _in_float_range(
    symbol: str,
    template: str,
    a: Type,
    b: Type,
    when: Callable[[Call], bool] = always,
) -> Form:
    def allowed(call: Call) -> bool:
        is_shown = shows_no_finite_result(symbol, call) or floats_large_integer(call)
        return when(call) and not is_shown

    guard = _POWER_GUARD if symbol == "**" else DIVISOR_GUARD
    return Form(
        template, a, b, when=allowed, guard=guard, assumes=Assumption.FLOAT_RANGE
    )


_POWER_GUARD = Guard(
    has_real_power,
    "zero meets a negative exponent, or a negative base a fractional one",
)
_SIGNS_GUARD = Guard(
    lambda call: all(is_not_negative(call, name) for name in "ab"),
    "an operand is negative",
)


def _whole_quotient(call: Call) -> str:
    has_long = call.world.keeps_long and (call["a"] | call["b"]).may_be(LONG)
    may_be_promoted = call.world.exact and call.world.keeps_long
    return "int(a // b)" if has_long or may_be_promoted else "a // b"


def _may_give_int(call: Call) -> bool:
    """Whether no constants show a quotient beyond 32 bits."""
    a, b = number_in(call["a"]), number_in(call["b"])
    return not (a and b and is_small(call["a"] | call["b"]) and abs(a / b) >= 2**31 + 1)


def _has_small_divisor(call: Call) -> bool:
    """A quotient that fits 32 bits then has a dividend that a float holds exactly."""
    is_small_enough = 0 < call["b"].low and call["b"].high <= 2**53 // 2**32
    return is_small_enough and not exceeds(call["a"]) and _may_give_int(call)


def _binary(symbol: str, fallback: str, *forms: Form, name: str = "") -> Row:
    result = binary_result(symbol)
    return Row(Role.OPERATOR, name or symbol, "a, b", result, fallback, forms)


def _bitwise(symbol: str, fallback: str) -> Row:
    template = f"a {symbol} b"
    on_integers = Form(template, _WHOLE, _WHOLE, when=_keeps_width)
    return _binary(
        symbol, fallback, on_integers, Form(template, SET, SEQUENCE | STRING)
    )


def _shift(symbol: str, fallback: str) -> Row:
    def is_plain(call: Call) -> bool:
        return shifts_plainly(symbol, call["a"], call["b"])

    return _binary(
        symbol, fallback, Form(f"a {symbol} b", INTEGER, INTEGER, when=is_plain)
    )


def _unary(
    name: str,
    fallback: str,
    takes: Type,
    bounds: Callable[[Type], Bounds],
    native: Type,
    text: str,
) -> Row:
    def result(call: Call) -> Type:
        a = call["a"]
        if a.is_unknown:
            return ANY if takes.kinds & ~INTEGER.kinds else INTEGER
        kept = a.only(takes)
        value = bounded(kept, bounds(a)) if a.has(INTEGER) else Type(kept.kinds)
        if name == "unary -" and isinstance(kept.constant, Decimal):
            return constant(value, kept.constant.copy_negate())  # `-` would round
        number = number_in(kept)
        if number is not None and name in ("unary -", "unary +"):
            return constant(value, -number if name == "unary -" else number)
        return value

    def template(call: Call) -> str:
        a = call["a"]
        may_overflow = a.has(INT) and name not in ("unary +", "~")
        return _promoted(text, call, bounds(a)) if may_overflow else text

    return Row(Role.OPERATOR, name, "a", result, fallback, [Form(template, native)])


def _stepping(name: str, fallback: str, step: int) -> Row:
    def bounds(a: Type) -> Bounds:
        return Bounds(a.low + step, a.high + step)

    row = _unary(name, fallback, INTEGER, bounds, INTEGER, f"a {name[0]} 1")
    return replace(row, rejects_null=("a",))


_REMAINDER_OF_DECIMALS = (
    Form("a % b", DECIMAL, _REAL_OR_NULL.without(RATIONAL)),
    Form("a % b", _REAL_OR_NULL.without(RATIONAL), DECIMAL),
)

ROWS = [
    _binary(
        "+",
        "add",
        *_on_numbers("+"),
        Form("a + b", STRING, STRING),
        *_not_null("a + b", LIST, LIST),
        *_not_null("a + b", TUPLE, TUPLE),
        *_not_null("a + b", BLOB, BLOB),
        *_not_null("a + b", DATE | DURATION, DURATION),
        *_not_null("a + b", DURATION, DATE),
        Form("[*a, *b]", LIST, SEQUENCE),
        Form("(*a, *b)", TUPLE, SEQUENCE),
        Form("a | b", SET, SEQUENCE),
    ),
    _binary(
        "-",
        "subtract",
        *_on_numbers("-"),
        *_not_null("a - b", DATE, DATE),
        *_not_null("a - b", DURATION, DURATION),
        Form("a - b", SET, SEQUENCE | STRING),
    ),
    _binary(
        "*",
        "multiply",
        *_on_numbers("*"),
        *_repeating(REPEATABLE, _WHOLE, count="b"),
        *_repeating(INT, REPEATABLE, count="a"),
        Form(
            "a * int(b)",
            REPEATABLE,
            INT | ANY_FLOAT | RATIONAL,
            when=lambda c: not exceeds(c["b"])
            and (not c["b"].has(NAN) or c.may_assume(Assumption.NOT_NULL)),
            assumes=Assumption.INT_SIZE,
        ),
    ),
    _binary(
        "/",
        "divide",
        Form("a / b", FRACTIONAL, NUMBER | BOOL | NULL),
        Form("a / b", NUMBER | BOOL | NULL, FRACTIONAL),
        Form("Rational(a, b)", INTEGER | RATIONAL, INTEGER | RATIONAL),
        *mixing("a / b", ANY_FLOAT, INTEGER | ANY_FLOAT, guard=DIVISOR_GUARD),
        *mixing("a / b", INTEGER | ANY_FLOAT, ANY_FLOAT, guard=DIVISOR_GUARD),
        *mixing("a / b", ANY_FLOAT | FRACTIONAL, REAL, guard=DIVISOR_GUARD),
        _in_float_range("/", "a / b", NUMBER.without(INTEGER), NUMBER),
        _in_float_range("/", "a / b", NUMBER, NUMBER.without(INTEGER)),
    ),
    _binary(
        "%",
        "remainder",
        Form("a % b", INTEGER, INTEGER, guard=_SIGNS_GUARD),
        *_REMAINDER_OF_DECIMALS,
    ),
    # A remainder that is only compared with zero, so that its sign does not matter.
    _binary(
        "%",
        "remainder",
        Form("a % b", INTEGER | DECIMAL, INTEGER | DECIMAL),
        *_REMAINDER_OF_DECIMALS,
        name="% 0",
    ),
    _binary(
        "**",
        "power",
        Form(_growing("**"), EXACT, INTEGER, guard=sign_guard("b", "the exponent")),
        Form("a ** b", FRACTIONAL, REAL),
        Form("a ** b", REAL, FRACTIONAL),
        _in_float_range("**", "a ** b", FLOAT, INTEGER | FLOAT),
        _in_float_range("**", "a ** b", INTEGER | FLOAT, FLOAT),
        _in_float_range(
            "**",
            "a ** b",
            REAL.without(NAN),
            INTEGER,
            lambda c: is_not_negative(c, "b"),
        ),
        # Infinity and NaN pass through a square: only a finite number overflows.
        Form(
            "a ** b",
            REAL,
            INT,
            when=lambda c: c["b"].constant in (2, 3)
            and c["a"].has(NAN)
            and not (c["a"].is_constant or is_large(c["a"])),
            assumes=Assumption.FLOAT_RANGE,
        ),
    ),
    Row(
        Role.OPERATOR,
        "//",  # int(a / b)
        "a, b",
        quotient_result(INT),
        "int_divide",
        [
            *proven_or_assumed(
                _whole_quotient,
                INTEGER,
                INTEGER,
                proof=lambda c: fits(c["a"]),
                breach=lambda c: exceeds(quotient_result(INT)(c)),
                assumes=Assumption.INT_SIZE,
                guard=_SIGNS_GUARD,
            ),
            Form(
                "int(a / b)",
                INT | FLOAT,
                INT,
                when=_has_small_divisor,
                assumes=Assumption.INT_SIZE,
            ),
            _in_float_range("/", "int(a / b)", FLOAT, INTEGER | FLOAT, _may_give_int),
            _in_float_range("/", "int(a / b)", INTEGER | FLOAT, FLOAT, _may_give_int),
        ],
    ),
    Row(
        Role.OPERATOR,
        "long //",  # long(a / b)
        "a, b",
        quotient_result(LONG),
        "long_divide",
        [
            Form(
                lambda c: "a // b" if without_longs(c) else "Long(a // b)",
                INTEGER,
                INTEGER,
                guard=_SIGNS_GUARD,
            )
        ],
    ),
    _shift("<<", "shift_left"),
    _shift(">>", "shift_right"),
    _bitwise("&", "bit_and"),
    _bitwise("|", "bit_or"),
    _bitwise("^", "bit_xor"),
    _unary(
        "unary -", "negate", NUMBER, lambda a: Bounds(-a.high, -a.low), NUMBER, "-a"
    ),
    _unary(
        "unary +", "positive", NUMBER, lambda a: Bounds(a.low, a.high), NUMBER, "+a"
    ),
    _unary(
        "~",
        "invert",
        INTEGER | BLOB,
        lambda a: Bounds(-a.high - 1, -a.low - 1),
        INTEGER,
        "~a",
    ),
    _stepping("++", "increment", 1),
    _stepping("--", "decrement", -1),
    Row(
        Role.OPERATOR,
        "!",
        "a",
        lambda c: BOOL if c["a"] else NEVER,
        "logical_not",
        [Form("not a", BOOL)],
    ),
]
