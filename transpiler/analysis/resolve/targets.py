"""Reading the shapes of the tree that assign or test names."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from transpiler.library.callbacks import CALLBACK_METHODS
from transpiler.library.rows import Role
from transpiler.library.table import Table
from transpiler.syntax import nodes as n
from transpiler.types.lattice import NULL

if TYPE_CHECKING:
    from transpiler.analysis.resolve.facts import Facts

_CHANGING = (n.Assign, n.Step, n.Call, n.New)


class Part(NamedTuple):
    """One item of a destructuring target."""

    targets: list[n.Expr]  # none for `_`
    member: str = ""  # the property that it reads from an object
    default: n.Expr | None = None
    is_rest: bool = False


def destructured(target: n.TupleDisplay | n.SetDisplay) -> list[Part]:
    if isinstance(target, n.TupleDisplay):
        return [
            Part([] if is_discard(item.value) else [item.value])
            for item in target.items
        ]
    return [_object_part(item) for item in target.items]


def _object_part(item: n.Item) -> Part:
    match item.value:
        case n.Name(name=name):
            return Part([item.value], name, is_rest=item.spread)
        case n.Assign(target=target, value=n.Name(name=name) as source):
            return Part([source, target], name)
        case n.Assign(target=n.Name(name=name) as target, value=default):
            return Part([target], name, default)
    return Part([n.Literal(item.span, "null", None)])  # refused as a target


def is_discard(node: n.Expr) -> bool:
    return isinstance(node, n.Name) and node.name == "_"


def bound_names(pattern: n.Pattern) -> list[n.Name]:
    """The variables that a pattern assigns when it is the whole pattern."""
    if isinstance(pattern, n.TypePattern):
        return pattern.names or []
    if isinstance(pattern, n.TextPattern):
        return [part for part in pattern.parts if isinstance(part, n.Name)]
    return []


def bare_type(pattern: n.Pattern) -> str | None:
    """The `T` of `is T` and `is not T`, which evaluate their operand leniently."""
    if isinstance(pattern, n.NotPattern):
        pattern = pattern.pattern
    if isinstance(pattern, n.TypePattern) and pattern.names is None:
        return pattern.type_name
    return None


def is_called(facts: Facts, node: n.Node) -> bool:
    parent = facts.parent_of.get(node)
    return isinstance(parent, n.Call) and parent.callee is node


def is_void_probe(facts: Facts, node: n.Expr) -> bool:
    """Whether it is the operand of a type test, where being undefined is no error."""
    test = facts.parent_of.get(node)
    return isinstance(test, n.Is) and bare_type(test.pattern) is not None


def leaves(target: n.Expr) -> Iterator[n.Expr]:
    """The variables, items and fields that a target assigns."""
    if isinstance(target, n.TupleDisplay | n.SetDisplay):
        for part in destructured(target):
            for each in part.targets:
                yield from leaves(each)
    else:
        yield target


def is_assignable(node: n.Expr) -> bool:
    if isinstance(node, n.TupleDisplay):
        return all(not item.spread and is_assignable(item.value) for item in node.items)
    return isinstance(node, n.Name | n.Attribute | n.Index | n.Slice | n.Path)


def is_main_test(facts: Facts, node: n.Expr) -> bool:
    """Whether it is `__name == 'main'`."""
    match node:
        case n.Binary(
            op="==" | "===",
            left=n.Name(name="__name") as name,
            right=n.Literal(value="main"),
        ):
            return facts.symbol_of[name].scope is None
    return False


def works_on_null(table: Table, access: n.Attribute | n.Index | n.Slice) -> bool:
    """Whether it names one of the members that every value has."""
    roles = (Role.METHOD, Role.PROPERTY)
    return isinstance(access, n.Attribute) and any(
        table.members(role, access.name, NULL) for role in roles
    )


def quotient_operands(node: n.Expr) -> tuple[n.Expr, n.Expr] | None:
    """The operands of `a / b`."""
    return (
        (node.left, node.right)
        if isinstance(node, n.Binary) and node.op == "/"
        else None
    )


def is_immediate(facts: Facts, node: n.Lambda) -> bool:
    """Whether a lambda surely runs where it is written, and is not kept."""
    parent = facts.parent_of[node]
    if isinstance(parent, n.Call):
        return True
    call = facts.parent_of.get(parent)
    if isinstance(call, n.Call) and isinstance(call.callee, n.Attribute):
        name = call.callee.name
        is_callback = name in CALLBACK_METHODS and parent is call.args[-1]
        return is_callback and name not in facts.member_names
    return False


def operands_in_order(node: n.Node) -> list[n.Node]:
    """The children of a node, as the script evaluates them."""
    children = n.children(node)
    is_reversed = isinstance(node, n.Binary) and node.op in ("in", "not in")
    is_reversed |= isinstance(node, n.Assign) and not node.op
    if is_reversed or isinstance(node, n.Index | n.Slice):
        return [*children[1:], children[0]]
    return children


def unordered_values(items: Sequence[n.Item | n.FieldValue]) -> list[n.Node]:
    """The named ones, if their order may show. It is the callee's, not the written one."""
    named: list[n.Node] = [each for each in items if each.name]
    parts = (part for each in named for part in n.walk(each, into_functions=False))
    may_show = len(named) > 1 and any(isinstance(x, _CHANGING) for x in parts)
    return named if may_show else []


def is_assigned(facts: Facts, node: n.Node) -> bool:
    """Whether an expression is a target, alone or inside a destructuring one."""
    parent = facts.parent_of.get(node)
    if isinstance(parent, n.Assign | n.Step):
        return parent.target is node
    if not isinstance(parent, n.Item):
        return False
    holder = facts.parent_of[parent]
    is_display = isinstance(holder, n.TupleDisplay | n.SetDisplay)
    return parent in facts.by_reference or (is_display and is_assigned(facts, holder))


def is_spelt_alike(facts: Facts, one: n.Expr, other: n.Expr) -> bool:
    """Whether two expressions name the same variable, or the same path from it."""
    if isinstance(one, n.Attribute) and isinstance(other, n.Attribute):
        return one.name == other.name and is_spelt_alike(facts, one.owner, other.owner)
    if isinstance(one, n.Index) and isinstance(other, n.Index):
        return is_spelt_alike(facts, one.owner, other.owner) and is_spelt_alike(
            facts, one.index, other.index
        )
    if isinstance(one, n.Name) and isinstance(other, n.Name):
        return facts.symbol_of.get(one) is facts.symbol_of.get(other)
    if isinstance(one, n.Binary) and isinstance(other, n.Binary):
        sides = ((one.left, other.left), (one.right, other.right))
        return one.op == other.op and all(
            is_spelt_alike(facts, *pair) for pair in sides
        )
    if isinstance(one, n.Path) and isinstance(other, n.Path):
        return one.parts == other.parts
    if isinstance(one, n.Literal) and isinstance(other, n.Literal):
        return bool(one.value == other.value)
    return isinstance(one, n.This) and isinstance(other, n.This)
