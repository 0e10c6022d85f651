"""Making dates and taking them apart."""

from dataclasses import replace
from typing import Final

from addyrt.legacy._dates import PARTS
from transpiler.library.legacy.overlay import current
from transpiler.library.rows import Call, Form, Role, Row
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

# The current language has a property for each.
_PARTS: Final = {part: current(Role.PROPERTY, part, t.DATE) for part in PARTS}


def _part_type(call: Call) -> Type:
    part = call["part"]
    rows = (
        row for name, row in _PARTS.items() if part.constant in (name, t.NO_CONSTANT)
    )
    return (t.join(row.result_of(call) for row in rows) or t.INT) if part else t.NEVER


def _part_template(call: Call) -> str | None:
    row = _PARTS.get(call.literals.get("part", ""))
    found = row and row.native(call)
    return found[1] if found else None


def _fields(call: Call) -> list[Type]:
    """The fields down to seconds, if those are what is given; else none."""
    given = list(call.rest or ())
    return given if len(given) in (3, 6) else []


def _new_date(call: Call) -> Type:
    row, fields = current(Role.STATIC, "date::of"), _fields(call)
    if not fields:
        return t.DATE
    args = dict.fromkeys(row.operand_names, t.constant(t.INT, 0))
    args.update(zip(row.operand_names, fields, strict=False))
    return row.result_of(replace(call, args=args))


ROWS = [
    Row(
        Role.METHOD,
        "get",
        "part",
        _part_type,
        "legacy.date_part",
        [Form(_part_template, t.DATE, t.STRING)],
        t.DATE,
    ),
    replace(
        current(Role.PROPERTY, "time"),
        result=t.DATE,
        forms=[Form("self.replace(year=1, month=1, day=1)", t.DATE)],
    ),
    replace(
        current(Role.STATIC, "date::of"),
        signature="*values",
        result=_new_date,
        forms=[Form("datetime(*values)", t.INT, when=lambda c: bool(_fields(c)))],
    ),
]
