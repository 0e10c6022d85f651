"""Matching arguments with the parameters of a library row."""

from __future__ import annotations

import decimal
from collections.abc import Sequence
from datetime import datetime
from functools import partial
from typing import TYPE_CHECKING, Any

from transpiler.analysis.infer.cells import Argument
from transpiler.analysis.infer.proofs import proves
from transpiler.library.rows import Call, Row
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import NO_CONSTANT, Type

if TYPE_CHECKING:
    from transpiler.analysis.infer.solver import Solver

_KINDS_OF_VALUES = {
    bool: t.BOOL,
    int: t.INT,
    float: t.FLOAT,
    str: t.STRING,
    complex: t.COMPLEX,
    decimal.Decimal: t.DECIMAL,
    datetime: t.DATE,
}


def type_of_value(value: Any) -> Type:
    return t.NULL if value is None else t.constant(_KINDS_OF_VALUES[type(value)], value)


def type_of_literal(node: n.Literal) -> Type:
    if node.kind == "long":
        return t.constant(t.LONG, node.value)
    if node.kind == "blob" or (node.kind == "date" and isinstance(node.value, str)):
        return t.BY_NAME[node.kind]
    return type_of_value(node.value)


def literal_value(node: n.Expr | None) -> Any:
    """The value of a literal, signed or not, or NO_CONSTANT."""
    match node:
        case n.Literal(kind="blob" | "date"):
            return NO_CONSTANT
        case n.Literal(value=value):
            return value
        case n.Unary(op="-", operand=n.Literal(kind="int" | "float", value=value)):
            return -value
    return NO_CONSTANT


def place_arguments(row: Row, args: Sequence[Argument]) -> dict[str, list[int]] | None:
    """The positions of the arguments that each parameter gets.

    None if they do not fit, or if a spread leaves that open.
    """
    placed: dict[str, list[int]] = {}
    parameters = row.parameters
    for position, arg in enumerate(args):
        if arg.name:
            if arg.name in placed or all(
                p.name != arg.name or p.variadic for p in parameters
            ):
                return None
            placed[arg.name] = [position]
        elif position >= len(parameters) - 1 and parameters and parameters[-1].variadic:
            placed.setdefault(parameters[-1].name, []).append(position)
        elif position >= len(parameters) or arg.spread:
            return None
        else:
            placed[parameters[position].name] = [position]
    required = (
        p.name for p in parameters if p.default is NO_CONSTANT and not p.variadic
    )
    return placed if all(name in placed for name in required) else None


def row_call(
    world: Solver,
    row: Row,
    receiver: Type,
    args: Sequence[Argument],
    receiver_node: n.Expr | None = None,
) -> Call:
    types = {"self": receiver} if row.receiver else {}
    placed = place_arguments(row, args)
    if placed is None:  # any argument may reach any parameter
        anything = t.join(arg.type for arg in args)
        anything |= t.join(world.items(arg.type) for arg in args if arg.name)
        for name, default, _ in row.parameters:
            types[name] = (
                anything
                if default is NO_CONSTANT
                else anything | type_of_value(default)
            )
        return Call(world, types, frozenset(types), None)
    literals = {}
    operands = {"self": Argument(receiver, node=receiver_node)}
    rest: list[Type] | None = []
    for name, default, variadic in row.parameters:
        given = [args[position] for position in placed.get(name, ())]
        if variadic:
            types[name] = t.join(arg.type for arg in given)
            rest = (
                None
                if any(arg.spread for arg in given)
                else [arg.type for arg in given]
            )
            continue
        types[name] = given[0].type if given else type_of_value(default)
        operands[name] = given[0] if given else Argument(types[name])
        if (literal := given[0].literal if given else default) is not NO_CONSTANT:
            literals[name] = literal
    prover = partial(proves, world, operands)
    return Call(world, types, frozenset(placed), rest, literals, proves=prover)
