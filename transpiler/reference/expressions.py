"""Literals, displays, operators and assignments."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NoReturn

import addyrt
from addyrt import ScriptError
from addyrt._errors import FORMAT
from addyrt._spelling import to_python
from transpiler.library.rows import Role
from transpiler.options import LEGACY_DIALECT
from transpiler.reference.closures import note_assigned
from transpiler.reference.machine import Machine, rule
from transpiler.reference.members import declared_member
from transpiler.reference.objects import (
    ORIGIN,
    Method,
    class_of,
    is_instance,
    operator_name,
)
from transpiler.reference.places import locate
from transpiler.syntax import nodes as n

_LITERALS: dict[str, Callable[[Any], Any]] = {
    "long": lambda value: addyrt.Long(value),
    "decimal": lambda value: addyrt.to_decimal(f"{value:f}"),
    "blob": bytearray,
    "date": lambda value: addyrt.to_date(value),
}
_UNARY_ROWS = {"-": "unary -", "+": "unary +"}


@rule(n.Literal)
def _literal(m: Machine, node: n.Literal) -> Any:
    convert = _LITERALS.get(node.kind)
    return convert(node.value) if convert else node.value


@rule(n.Template)
def _template(m: Machine, node: n.Template) -> str:
    """Every hole is evaluated before any becomes text."""
    holes = [part for part in node.parts if isinstance(part, n.Hole)]
    values = {hole: m.evaluate(hole.value) for hole in holes}
    if node.stray_brace or any(hole.malformed is not None for hole in holes):
        raise ScriptError("this text is no valid pattern", FORMAT)

    def text(hole: n.Hole) -> str:
        shown: str = m.helper("to_text")(values[hole], hole.format or "")
        width = hole.width or 0
        return str.rjust(shown, width) if width > 0 else str.ljust(shown, -width)

    return "".join(part if isinstance(part, str) else text(part) for part in node.parts)


@rule(n.Name)
def _name(m: Machine, node: n.Name) -> Any:
    return m.read(node.name)


@rule(n.This)
def _this(m: Machine, node: n.This) -> Any:
    return m.frame.this


@rule(n.Group)
def _group(m: Machine, node: n.Group) -> Any:
    return m.evaluate(node.value)


def _items(m: Machine, items: Sequence[n.Item]) -> list[Any]:
    values: list[Any] = []
    for item in items:
        value = m.evaluate(item.value)
        values += m.helper("iterate")(value) if item.spread else [value]
    return values


@rule(n.TupleDisplay)
def _tuple(m: Machine, node: n.TupleDisplay) -> Any:
    return tuple(_items(m, node.items))


@rule(n.ListDisplay)
def _list(m: Machine, node: n.ListDisplay) -> Any:
    return _items(m, node.items)


@rule(n.SetDisplay)
def _set(m: Machine, node: n.SetDisplay) -> Any:
    return addyrt.Set(_items(m, node.items))


@rule(n.MapDisplay)
def _map(m: Machine, node: n.MapDisplay) -> Any:
    made: addyrt.Map[Any, Any] = addyrt.Map()
    for entry in node.entries:
        addyrt.add_to(made, m.evaluate(entry.key), m.evaluate(entry.value))
    return made


@rule(n.ObjectDisplay)
def _object(m: Machine, node: n.ObjectDisplay) -> Any:
    fields = {to_python(each.name): m.evaluate(each.value) for each in node.fields}
    return addyrt.Object(**fields)


@rule(n.Cast)
def _cast(m: Machine, node: n.Cast) -> Any:
    if is_instance(value := m.evaluate(node.value)):
        raise ScriptError(f"an instance of a class cannot be cast to {node.type_name}")
    return m.library.operation(Role.CAST, node.type_name)(value)


@rule(n.NotEmpty)
def _not_empty(m: Machine, node: n.NotEmpty) -> Any:
    return addyrt.not_empty(m.evaluate(node.value))


@rule(n.Conditional)
def _conditional(m: Machine, node: n.Conditional) -> Any:
    return m.evaluate(node.then if m.test(node.test) else node.otherwise)


@rule(n.Throw, n.ThrowExpr)
def _throw(m: Machine, node: n.Throw | n.ThrowExpr) -> NoReturn:
    error = m.helper("as_error")(m.evaluate(node.value))
    vars(error)[ORIGIN] = m.frame.unit.source.path, node.span.line
    raise error


def _overload(m: Machine, owner: Any, symbol: str, operands: int) -> Any:
    if class_of(owner):
        member = declared_member(m, owner, operator_name(symbol, operands))
        return member.bound(owner) if isinstance(member, Method) else None
    return None


@rule(n.Unary)
def _unary(m: Machine, node: n.Unary) -> Any:
    value = m.evaluate(node.operand)
    if own := _overload(m, value, node.op, 0):
        return own()
    return m.library.operation(Role.OPERATOR, _UNARY_ROWS.get(node.op, node.op))(value)


def operate(m: Machine, symbol: str, left: Any, right: Any) -> Any:
    if own := _overload(m, left, symbol, 1):
        return own(right)
    return m.library.operation(Role.OPERATOR, symbol)(left, right)


def _binary(m: Machine, symbol: str, left: Any, right: n.Expr) -> Any:
    """The left operand has its value, and decides whether the right one is evaluated."""
    if symbol == "??":
        return m.evaluate(right) if addyrt.is_empty(left) else left
    if symbol in ("&&", "||"):
        is_decided = m.helper("truth")(left) == (symbol == "||")
        return left if is_decided else m.evaluate(right)
    if symbol == "+" and m.frame.unit.dialect == LEGACY_DIALECT and is_instance(left):
        is_text = isinstance(right, n.Literal) and right.kind == "string"
        if is_text and not _overload(m, left, symbol, 1):
            return m.helper("legacy.add_literal")(left, m.evaluate(right))
    return operate(m, symbol, left, m.evaluate(right))


@rule(n.Binary)
def _infix(m: Machine, node: n.Binary) -> Any:
    if node.op not in ("in", "not in"):
        return _binary(m, node.op, m.evaluate(node.left), node.right)
    found = _binary(m, "contains", m.evaluate(node.right), node.left)
    return found if node.op == "in" else m.helper("logical_not")(found)


@rule(n.Assign)
def _assign(m: Machine, node: n.Assign) -> Any:
    """The value comes first, so `T op= v` evaluates its target twice."""
    if node.op:
        value = _binary(m, node.op, m.evaluate(node.target), node.value)
    else:
        value = m.evaluate(node.value)
    locate(m, node.target).write(value)
    if isinstance(node.target, n.Name) and not node.op:
        note_assigned(m, node.target.name, node.value, value)
    return value


@rule(n.Step)
def _step(m: Machine, node: n.Step) -> Any:
    """The target is evaluated for its old value, and then as in `T += 1`."""
    old = m.evaluate(node.target)
    if own := _overload(m, old, node.op, 0 if node.prefix else 1):
        return own() if node.prefix else own(None)
    new = m.library.operation(Role.OPERATOR, node.op)(old)
    if m.frame.unit.dialect != LEGACY_DIALECT:
        place = locate(m, node.target)
        if not place.has_accessors:
            new = operate(m, node.op[0], place.read(), 1)
    locate(m, node.target).write(new)
    return new if node.prefix else old
