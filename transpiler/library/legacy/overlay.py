"""Deriving a row of 0.9.9 from the current one."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from typing import Final

from transpiler.library.current import current_table
from transpiler.library.rows import Call, Form, Role, Row
from transpiler.types.lattice import LIST, NEVER, Type

CURRENT: Final = current_table()


def identity(row: Row) -> Hashable:
    """What a row has in common with the one that it takes the place of."""
    return row.role, row.name, row.receiver.kinds, row.receiver.refs


def current(role: Role, name: str, receiver: Type = NEVER) -> Row:
    rows = CURRENT.named(role, name)
    return next(row for row in rows if not receiver or row.receiver.has(receiver))


def with_operands(call: Call, **operands: Type) -> Call:
    return replace(call, args={**call.args, **operands})


def only_when(condition: Callable[[Call], bool], forms: Iterable[Form]) -> list[Form]:
    """The forms, each with one more condition."""

    def restricted(form: Form) -> Form:
        return Form(
            form.template,
            *form.operands,
            when=lambda c: condition(c) and (not form.when or form.when(c)),
            guard=form.guard,
            assumes=form.assumes,
            statement=form.statement,
        )

    return [restricted(form) for form in forms]


def may_spread(call: Call) -> bool:
    """Whether `values` may be a lone list, whose items are then the values."""
    return (call.rest is None or len(call.rest) == 1) and call["values"].may_be(LIST)


def spreads(call: Call) -> bool:
    return len(call.rest or ()) == 1 and call["values"].within(LIST)


def spread_values(call: Call) -> Type:
    """The type of each of the `values`, once a lone list has been spread."""
    given = call["values"]
    if not may_spread(call):
        return given
    items = call.world.items(given if given.is_unknown else given.only(LIST))
    return items | (given if call.rest is None else given.without(LIST))
