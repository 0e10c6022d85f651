"""Splitting a subject's type by a pattern."""

from __future__ import annotations

from transpiler.analysis.infer import members
from transpiler.analysis.infer.heap import classes_in, instances
from transpiler.analysis.infer.operators import operate
from transpiler.analysis.infer.rowcalls import literal_value
from transpiler.analysis.infer.solver import Solver
from transpiler.analysis.infer.state import State
from transpiler.analysis.infer.walker import Walker
from transpiler.analysis.resolve.classes import MemberKind, classes_of
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.targets import bare_type, bound_names
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

ITERABLE_IN_PATTERNS = t.SEQUENCE | t.STRING | t.BLOB | t.INSTANCE | t.ANY


def split_by_type(
    solver: Solver, node: n.Node, name: str, subject: Type
) -> tuple[Type, Type]:
    """The parts of a subject that may, and that may not, have a type."""
    if name not in t.BY_NAME:
        return _split_by_class(solver.facts, node, subject)
    kinds = t.BY_NAME[name] | (t.INSTANCE if name == "object" else t.NEVER)
    inside, outside = subject.only(kinds), subject.without(kinds)
    if name in ("int", "long"):
        solver.reveal_width(subject)
        is_small = t.MIN_INT <= subject.low and subject.high <= t.MAX_INT
        if solver.exact or not is_small:  # an int may have overflowed
            outside |= subject.only(t.INT)
            inside |= subject.only(t.INT)
    if subject.is_unknown:
        if kinds.within(t.COLLECTION):
            inside |= solver.unknown(kinds)
        else:
            is_plain = kinds.within(t.SCALAR | t.BLOB)
            inside |= (
                (kinds if solver.exact else kinds.without(t.NAN)) if is_plain else t.ANY
            )
    return inside, outside


def _split_by_class(facts: Facts, node: n.Node, subject: Type) -> tuple[Type, Type]:
    wanted = classes_of(facts, facts.symbol_of.get(node))
    if not wanted:  # a reflection class, or one that the host supplies
        return subject.only(t.ANY), subject
    family = [cls for each in wanted for cls in each.family()]
    present = classes_in(subject)
    inside = [cls for cls in present if cls in family]
    outside = [cls for cls in present if cls not in family or len(wanted) > 1]
    if subject.is_unknown:
        inside = [cls for cls in family if cls.modifier != "abstract"] or family
    return instances(inside), subject.without(t.INSTANCE) | instances(outside)


def split(w: Walker, pattern: n.Pattern, subject: Type) -> tuple[Type, Type]:
    """The types that a subject has when it matches, and when it does not."""
    solver = w.solver
    solver.types[pattern] = subject
    match pattern:
        case n.AnyPattern():
            return subject, t.NEVER
        case n.ValuePattern(op="==="):
            unknown = t.NULL if subject.is_unknown else t.NEVER
            return subject.only(t.NULL) | unknown, subject.without(t.NULL)
        case n.ValuePattern(op="matches") | n.TextPattern():
            return t.STRING if subject.may_be(t.STRING) else t.NEVER, subject
        case n.ValuePattern(op=op):
            literal = w.value(pattern.value)
            with w.acting(pattern):
                operate(solver, w.scope, op, subject, literal)
            return subject, subject
        case n.NotPattern(pattern=inner):
            inside, outside = split(w, inner, subject)
            return outside, inside
        case n.LogicPattern(op=op, left=left, right=right):
            inside, outside = split(w, left, subject)
            second, rest = split(w, right, inside if op == "and" else outside)
            return (second, outside | rest) if op == "and" else (inside | second, rest)
        case n.PositionalPattern(items=[only]):
            return split(w, only, subject)
        case n.PositionalPattern(items=items):
            inside = subject.only(ITERABLE_IN_PATTERNS)
            for place, item in enumerate(items):
                with w.acting(pattern):
                    found = solver.item_at(inside, place)
                split(w, item, found)
            return inside, subject
        case n.TypePattern(type_name=name, names=names):
            inside, outside = split_by_type(solver, pattern, name, subject)
            solver.types[pattern, "matched"] = inside
            for bound in names or ():
                value = _read(w, bound, inside, bound.name)
                if value.may_be(t.NULL) or not _is_declared(w, inside, bound.name):
                    outside = subject
            return inside, outside
    assert isinstance(pattern, n.ObjectPattern)
    inside, outside = subject.without(t.NULL), subject.only(t.NULL | t.ANY)
    if pattern.type_name:
        inside, outside = split_by_type(solver, pattern, pattern.type_name, subject)
    solver.types[pattern, "matched"] = inside
    for each in pattern.properties:
        value = inside
        for depth, name in enumerate(each.path):
            is_type_name = name == "name" and each.path[depth - 1 : depth] == ["type"]
            found = t.STRING if is_type_name else _read(w, each, value, name)
            solver.types[each, depth] = found
            value = found.without(t.NULL)
        split(w, each.pattern, value)
    return inside, subject if pattern.properties else outside


def _read(w: Walker, node: n.Node, owner: Type, name: str) -> Type:
    with w.acting(node) as solver:
        found = members.read_member(
            solver, members.find_targets(solver, w.scope, owner, name), name
        )
    solver.types[node, "read"] = found
    return found


def _is_declared(w: Walker, owner: Type, name: str) -> bool:
    found = members.find_targets(w.solver, w.scope, owner, name)
    is_data = all(member.kind is not MemberKind.METHOD for member in found.members)
    return owner.within(t.INSTANCE) and not found.undeclared and is_data


def bind(w: Walker, pattern: n.Pattern) -> None:
    for name in bound_names(pattern):
        if name not in w.facts.symbol_of:
            continue
        if isinstance(pattern, n.TextPattern):
            text = "".join(part for part in pattern.parts if isinstance(part, str))
            value = t.STRING | (
                t.NULL if any(mark in text for mark in "?*|{") else t.NEVER
            )
        else:
            value = w.solver.types[name, "read"].without(t.NULL)
        w.solver.stored[name] = value
        w.assign(w.facts.symbol_of[name], value)


def match_is(w: Walker, node: n.Is) -> tuple[State, State]:
    subject = w.value(node.value)
    is_lenient = bare_type(node.pattern) is not None
    is_chain = isinstance(node.value, n.Attribute) and bare_type(node.pattern) == "void"
    if is_chain or (is_lenient and may_be_absent(w.solver, node.value)):
        subject |= t.NULL
    inside, outside = split(w, node.pattern, subject)
    path = w.path(node.value)
    holds, fails = w.state, w.state.copy()
    w.state = fails
    w.narrow(path, outside)
    w.state = holds
    w.narrow(path, inside)
    bind(w, node.pattern)
    return w.state, fails


def may_be_absent(solver: Solver, node: n.Expr) -> bool:
    """Whether the operand of a type test may be undefined, missing or out of range."""
    facts = solver.facts
    if isinstance(node, n.Name):
        symbol = facts.symbol_of[node]
        is_doubtful = symbol.is_probed or symbol.is_transient or symbol.scope is None
        return is_doubtful and node not in facts.surely_set
    if isinstance(node, n.Attribute):
        owner = solver.types.get(node.owner, t.ANY)
        lacks_it = any(not cls.find(node.name) for cls in classes_in(owner))
        objects = solver.objects_in(owner)
        lacks_it |= any(node.name not in site.sure_keys for site in objects)
        is_after_a_gap = isinstance(node.owner, n.Attribute) and may_be_absent(
            solver, node.owner
        )
        return owner.is_unknown or not owner or lacks_it or is_after_a_gap
    if isinstance(node, n.Index) and type(place := literal_value(node.index)) is int:
        lengths = solver.lengths(solver.types.get(node.owner, t.ANY).without(t.NULL))
        is_row = solver.types.get(node.owner, t.ANY).within(t.LIST | t.TUPLE)
        return not (is_row and lengths and 0 <= place < min(lengths))
    return isinstance(node, n.Index)
