"""The operators that compare or search, `min` and `max`."""

from collections.abc import Callable
from dataclasses import replace
from typing import Final

from transpiler.library.console import may_be_end_of_input
from transpiler.library.legacy.operands import converts_nothing, makes_text
from transpiler.library.legacy.overlay import (
    current,
    may_spread,
    only_when,
    spread_values,
    spreads,
)
from transpiler.library.numeric import always, is_large, is_small, proven_or_assumed
from transpiler.library.rows import Assumption, Call, Form, Role, Row
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_RATIO: Final = t.INTEGER | t.RATIONAL
# Python orders the values of one of these groups as AddyScript does.
_ORDERED: Final = (_RATIO, t.INTEGER | t.DECIMAL, t.FLOAT, t.BOOL, t.DATE)


def _relation(name: str, keeps: Callable[[Call], bool], *forms: Form) -> Row:
    """`keeps` tells where the current forms hold, and `forms` come after those."""
    row = current(Role.OPERATOR, name)

    def result(call: Call) -> Type:
        if makes_text(call):
            call.world.show(call["a"])
        return row.result_of(call)

    return replace(row, result=result, forms=[*only_when(keeps, row.forms), *forms])


def _against_floats(symbol: str) -> list[Form]:
    def is_exact(call: Call) -> bool:
        return not is_large(call["a"] | call["b"])

    return [
        Form(*form, when=is_exact, assumes=Assumption.FLOAT_COMPARISON)
        for form in (
            (f"float(a) {symbol} b", _RATIO, t.FLOAT),
            (f"a {symbol} float(b)", t.FLOAT, _RATIO),
        )
    ]


def _may_be_unlike_sequences(call: Call) -> bool:
    a, b = call["a"].only(t.SEQUENCE), call["b"].only(t.SEQUENCE)
    return bool(a and b) and len((a | b).kind_names) > 1


def _equality(symbol: str) -> Row:
    def with_text(call: Call) -> str | None:
        """Null equals the empty string, on either side."""
        if call["b"].constant not in ("", t.NO_CONSTANT):
            return f"a {symbol} b"
        if may_be_end_of_input(call["a"]):
            return None
        if "b" in call.literals:
            return "not a" if symbol == "==" else "bool(a)"
        return f"(a or '') {symbol} b"

    return _relation(
        symbol,
        lambda c: converts_nothing(c) and not _may_be_unlike_sequences(c),
        Form(with_text, t.STRING | t.NULL, t.STRING),
        Form(f"str(a) {symbol} b", t.INT | t.BOOL, t.STRING),
        *_against_floats(symbol),
    )


def _ordering(symbol: str) -> Row:
    return _relation(
        symbol,
        lambda c: converts_nothing(c) and not (c["a"] | c["b"]).may_be(t.STRING),
        Form(
            f"legacy.alphabetical(a) {symbol} legacy.alphabetical(b)",
            t.STRING,
            t.STRING,
        ),
        *_against_floats(symbol),
    )


def _extreme(name: str) -> Row:
    row = current(Role.FUNCTION, name)

    def may_be_empty(call: Call) -> bool:
        if not may_spread(call):
            return not call.rest
        return 0 in (call.world.lengths(call["values"]) or {0})

    def result(call: Call) -> Type:
        if call.rest and len(call.rest) > 1:
            first, second, *more = call.rest
            args = {"first": first, "second": second, "more": t.join(more)}
            return row.result_of(replace(call, args=args))
        values = spread_values(call)
        call.world.compare(values, values)
        return values | t.NULL if may_be_empty(call) else values

    def template(key: str = "") -> Callable[[Call], str | None]:
        def write(call: Call) -> str | None:
            if not spreads(call) and len(call.rest or ()) < 2:
                return None
            default = ", default=None" if may_be_empty(call) else ""
            return f"{name}(*values{key}{default})"

        return write

    def all_within(*groups: Type) -> Callable[[Call], bool]:
        return lambda c: any(map(spread_values(c).within, groups))

    forms = [
        Form(template(), when=all_within(*_ORDERED)),
        Form(template(", key=legacy.alphabetical"), when=all_within(t.STRING)),
        *proven_or_assumed(
            template(),
            proof=lambda c: is_small(spread_values(c)),
            breach=lambda c: is_large(spread_values(c)),
            assumes=Assumption.FLOAT_COMPARISON,
            when=all_within(t.INTEGER | t.FLOAT),
        ),
    ]
    return replace(
        row, signature="*values", result=result, forms=forms, when_spread=None
    )


def _affix(name: str) -> Row:
    """Null on the left is the empty string, and so no error."""
    form = Form(f"(a or '').{name}(b)", t.STRING | t.NULL, t.STRING)
    return replace(_relation(name, always, form), rejects_null=())


ROWS = [
    *map(_equality, ("==", "!=")),
    *map(_ordering, ("<", "<=", ">", ">=")),
    _relation("contains", always),
    _relation("matches", always),
    *map(_affix, ("startswith", "endswith")),
    *map(_extreme, ("min", "max")),
    # Characters compare alphabetically, so no difference of codes will do.
    replace(current(Role.METHOD, "compareTo"), forms=[]),
]
