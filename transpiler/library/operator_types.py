"""The type that an arithmetic or bitwise operator gives."""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import Final

from transpiler.library.bounds import (
    INT_RANGE,
    RESULT_BOUNDS,
    SHIFT_COUNTS,
    UNBOUNDED,
    Bounds,
    bounded,
    bounds_of,
)
from transpiler.library.containers import SEQUENCE_OR_TEXT
from transpiler.library.guards import is_nonzero, is_not_negative, is_positive
from transpiler.library.numeric import folded, leaves_range, number_in
from transpiler.library.rows import Call
from transpiler.types.lattice import (
    ANY,
    BLOB,
    BOOL,
    BY_NAME,
    FLOAT,
    INSTANCE,
    INT,
    INTEGER,
    LIST,
    LONG,
    MAP,
    NAN,
    NEVER,
    NULL,
    NUMBER,
    OBJECT,
    RATIONAL,
    SET,
    STRING,
    TUPLE,
    Type,
    constant,
    join,
)

_LADDER = ("void", "bool", "int", "long", "float", "decimal", "rational", "complex")
_INTEGERS = ("int", "long")
_FRACTIONS = ("float", "decimal", "rational")
_REPEATED = ("string", "blob", "tuple", "list")
_NUMBERS = _LADDER[2:]
REPEATABLE: Final = STRING | BLOB | TUPLE | LIST
_COUNT = NULL | BOOL | NUMBER | STRING

# The numeric types that have each operator.
_HAVE = {
    **dict.fromkeys(("+", "-", "*", "/", "**"), _NUMBERS),
    "%": (*_INTEGERS, "float", "decimal"),
    **dict.fromkeys(("<<", ">>"), _INTEGERS),
    **dict.fromkeys("&|^", ("bool", *_INTEGERS)),
}
# By operator and left type, the right types and the result. Collections come apart.
_OTHERS = {
    ("+", "date"): {"duration": "date"},
    ("+", "duration"): {"duration": "duration", "date": "date"},
    ("+", "blob"): {"blob": "blob"},
    ("-", "date"): dict.fromkeys(("date", "string"), "duration"),
    ("-", "duration"): dict.fromkeys(("duration", "string"), "duration"),
    **{(bit, "blob"): dict.fromkeys(("blob", "string"), "blob") for bit in "&|^"},
    **{("*", k): dict.fromkeys((*_LADDER, "string"), k) for k in ("string", "blob")},
}
_ON_FLOATS: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "%": math.fmod,
    "**": math.pow,
}


def _pair_result(symbol: str, left: str, right: str) -> tuple[str, ...]:
    if symbol == "+" and "string" in (left, right):
        return ("string",)
    if left not in _LADDER:
        result = _OTHERS.get((symbol, left), {}).get(right)
        return (result,) if result else ()
    if symbol == "*" and left == "int" and right in _REPEATED:
        return (right,) if right in ("string", "blob") else ()
    if right not in (*_LADDER, "string"):
        return ()
    wider = left if right == "string" else max(left, right, key=_LADDER.index)
    if wider not in _HAVE[symbol]:
        return ()
    if symbol == "/" and wider in _INTEGERS:
        return ("rational",)
    if symbol == "**" and wider in _FRACTIONS and right in (*_FRACTIONS, "string"):
        return wider, "float"  # the exponent may not be whole
    return (wider,)


@cache
def _scalar_result(symbol: str, left: int, right: int) -> Type:
    pairs = [(a, b) for a in Type(left).kind_names for b in Type(right).kind_names]
    names = {name for a, b in pairs for name in _pair_result(symbol, a, b)}
    return join(BY_NAME[name] for name in names).without(NAN)


def has_real_power(call: Call) -> bool:
    """Whether a float `a ** b` is inside the domain of `pow`."""
    exponent = number_in(call["b"])
    if call["b"].within(INTEGER | BOOL) or (exponent is not None and exponent % 1 == 0):
        return is_not_negative(call, "b") or is_nonzero(call, "a")
    return is_positive(call, "a") or all(is_not_negative(call, x) for x in "ab")


def shows_no_finite_result(symbol: str, call: Call) -> bool:
    """Whether the script shows that a float operation gives NaN or an infinity."""
    return leaves_range(_ON_FLOATS[symbol], call["a"], call["b"])


def _may_leave_domain(symbol: str, call: Call) -> bool:
    if symbol == "**":
        return not has_real_power(call)
    return symbol in ("/", "%") and not is_nonzero(call, "b")


def shifts_plainly(symbol: str, a: Type, b: Type) -> bool:
    """Whether a shift of integers is that of Python: no wrapping, no odd count."""
    counts = bounds_of(b)
    if a.within(LONG) or b.within(LONG):
        return counts.low >= 0
    if not counts.inside(SHIFT_COUNTS):
        return False
    return symbol == ">>" or RESULT_BOUNDS["<<"](bounds_of(a), counts).inside(INT_RANGE)


def _shift_bounds(symbol: str, call: Call) -> Bounds:
    a, b = call["a"], call["b"]
    values, counts = bounds_of(a), bounds_of(b)
    if shifts_plainly(symbol, a, b):
        return RESULT_BOUNDS[symbol](values, counts)
    call.world.reveal_width(a)
    call.world.reveal_width(b.without(INT))
    if symbol == "<<":
        stays_int = values.inside(INT_RANGE) and not (a | b).has(LONG)
        return INT_RANGE if stays_int else UNBOUNDED
    if (
        counts.low >= 0
        or not b.has(LONG)
        and values.inside(INT_RANGE)
        and not a.has(LONG)
    ):
        return Bounds(min(values.low, 0), max(values.high, 0))
    return Bounds(0 if values.low >= 0 else -math.inf, math.inf)


def _number_result(symbol: str, call: Call) -> Type:
    a, b = call["a"], call["b"]
    result = _scalar_result(symbol, a.kinds, b.kinds)
    if result.has(INTEGER):
        if symbol in ("<<", ">>"):
            bounds = _shift_bounds(symbol, call)
        else:
            left = bounds_of(a.without(STRING))
            bounds = RESULT_BOUNDS[symbol](left, bounds_of(b))
        result = bounded(result, bounds)
        is_known = a.is_constant and b.is_constant and result.low == result.high
        if is_known and result.within(INTEGER):
            overflows = not bounds.inside(INT_RANGE)
            return constant(LONG if overflows else result, int(result.low))
    if result.has(FLOAT):
        if call.world.exact or _may_leave_domain(symbol, call):
            return result | NAN
        if shows_no_finite_result(symbol, call):
            return result | NAN
        if result.within(FLOAT) and symbol != "%":  # `%` is not quite `fmod`
            return folded(_ON_FLOATS[symbol], a, b)
    if symbol == "/" and (a | b).within(INTEGER) and a.is_constant and number_in(b):
        return constant(RATIONAL, Fraction(a.constant, b.constant))
    return result


def _joined(call: Call) -> Type:
    """`+` on lists, tuples and maps."""
    world, a, b = call.world, call["a"], call["b"]
    result = NEVER
    source = b.only(SEQUENCE_OR_TEXT.without(STRING) | ANY)
    for kind, tag in ((LIST, "list"), (TUPLE, "tuple")):
        if a.has(kind) and source:
            items = world.items(a.only(kind)) | world.items(source)
            result |= world.new(kind, items, tag=tag)
    if a.has(MAP) and b.may_be(MAP | OBJECT):
        maps = a.only(MAP) | b.only(MAP | ANY)
        keys, values = world.keys(maps), world.items(maps)
        if b.has(OBJECT):
            keys, values = keys | STRING, values | world.fields(b.only(OBJECT))
        world.compare(keys, keys)
        result |= world.new(MAP, values, keys, tag="map")
    return result


def _repeated(call: Call) -> Type:
    """`*` on lists and tuples."""
    world, a, b = call.world, call["a"], call["b"]
    if a.may_be(LONG) and b.may_be(REPEATABLE) and not (a.is_unknown and b.is_unknown):
        world.reveal_width(a.without(INT))
    sources = (a if b.may_be(_COUNT) else NEVER) | (b if a.has(INT) else NEVER)
    return join(
        world.new(kind, world.items(sources.only(kind)), tag=tag)
        for kind, tag in ((LIST, "list"), (TUPLE, "tuple"))
        if sources.has(kind)
    )


def _set_result(symbol: str, call: Call) -> Type:
    world, b = call.world, call["b"]
    source = b.only(SEQUENCE_OR_TEXT | ANY).without(STRING if symbol == "+" else NEVER)
    if not source:
        return NEVER
    mine = world.items(call["a"].only(SET))
    both = mine | world.items(source)
    world.compare(both, both)
    return world.new(SET, mine if symbol in "-&" else both, tag="set")


def _unknown_result(symbol: str, call: Call) -> Type:
    """What the pairs of operands that have an unknown side give."""
    a, b = call["a"], call["b"]
    if symbol in ("<<", ">>"):
        call.world.reveal_width(a)
    if a.is_unknown:
        if symbol == "+" and b.within(STRING):
            return STRING
        call.world.escape(b)  # its items may end up in the result
        return ANY
    if a.within(STRING | INSTANCE) or not a.has(NULL | BOOL | NUMBER):
        every = join(BY_NAME.values())
        return _scalar_result(symbol, a.kinds, every.kinds)
    return ANY


def binary_result(symbol: str) -> Callable[[Call], Type]:
    """The `result` of the row of an arithmetic or bitwise operator."""

    def result_of(call: Call) -> Type:
        a, b = call["a"], call["b"]
        if not (a and b):
            return NEVER
        result = _number_result(symbol, call)
        if symbol == "+":
            for shown, other in ((a, b), (b, a)):
                if other.may_be(STRING):
                    call.world.show(shown)
            result |= _joined(call)
        elif symbol == "*":
            result |= _repeated(call)
        if a.has(SET) and symbol in ("+", "-", "&", "|", "^"):
            result |= _set_result(symbol, call)
        if a.is_unknown or b.is_unknown:
            result |= _unknown_result(symbol, call)
        return result

    return result_of


def quotient_result(kind: Type) -> Callable[[Call], Type]:
    """The `result` of a division that is cast to an integer type at once."""

    def result_of(call: Call) -> Type:
        a, b = call["a"], call["b"]
        if not (a and b):
            return NEVER
        if (a | b).within(NULL | BOOL | INTEGER):
            return bounded(kind, RESULT_BOUNDS["//"](bounds_of(a), bounds_of(b)))
        return kind

    return result_of
