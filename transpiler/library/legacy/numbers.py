"""`I`, rationals, and the maths functions, which take no complex number."""

import math
from dataclasses import replace

from transpiler.library.legacy.overlay import CURRENT, current, with_operands
from transpiler.library.numeric import fits
from transpiler.library.rows import Call, Form, Role, Row
from transpiler.types import lattice as t
from transpiler.types.lattice import Type


def _on_reals(row: Row) -> Row:
    def result(call: Call) -> Type:
        found = row.result_of(with_operands(call, x=call["x"].without(t.COMPLEX)))
        return found if row.name == "sqrt" else found.without(t.COMPLEX)

    return replace(row, result=result)


def _term(name: str, result: Type, attribute: str) -> Row:
    form = Form(f"self.{attribute}", t.RATIONAL)
    return replace(current(Role.PROPERTY, name), result=result, forms=[form])


ROWS = [
    Row(Role.CONSTANT, "I", "", t.COMPLEX, "", [Form("1j")]),
    *(
        _on_reals(row)
        for row in CURRENT.rows
        if row.role is Role.FUNCTION and "x" in row.operand_names
    ),
    _term("num", t.INT, "numerator"),
    _term("den", t.INT.between(1, math.inf), "denominator"),
    replace(
        current(Role.CAST, "rational"),
        forms=[
            Form("value", t.RATIONAL),
            Form(
                "Rational(value)", t.INTEGER | t.BOOL, when=lambda c: fits(c["value"])
            ),
        ],
    ),
]
