"""The conversions that 0.9.9 makes before a binary operator, as types."""

from collections.abc import Iterator
from typing import Final

from transpiler.library.rows import Call
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

OUTRANK_RATIONAL: Final = t.ANY_FLOAT | t.DECIMAL


def demotes_rational(call: Call) -> bool:
    """Whether a rational may meet a float or a decimal, and so become one."""
    a, b = call["a"], call["b"]
    return any(
        x.has(t.RATIONAL) and y.has(OUTRANK_RATIONAL) for x, y in ((a, b), (b, a))
    )


def makes_text(call: Call) -> bool:
    """Whether a string on the right may turn the left operand into text."""
    return call["b"].may_be(t.STRING) and bool(call["a"].without(t.STRING | t.INSTANCE))


def converts_nothing(call: Call) -> bool:
    """Whether the operands reach the operator as they do in the current language."""
    return not (demotes_rational(call) or makes_text(call))


def converted_pairs(call: Call) -> Iterator[tuple[Type, Type]]:
    """The operands' types, in the combinations that the conversions leave."""
    a, b = call["a"], call["b"]
    if makes_text(call):
        call.world.show(a)
        yield t.STRING, t.STRING
    yield a.only(t.STRING | t.INSTANCE | t.ANY), b.only(t.STRING)
    b = b.without(t.STRING)
    yield a.without(OUTRANK_RATIONAL), b.without(OUTRANK_RATIONAL)
    yield a.without(t.RATIONAL), b.without(t.RATIONAL)
    for kind in (t.FLOAT, t.DECIMAL):
        share = t.ANY_FLOAT if kind is t.FLOAT else kind
        if a.has(t.RATIONAL):
            yield kind, b.only(share)
        if b.has(t.RATIONAL):
            yield a.only(share), kind
