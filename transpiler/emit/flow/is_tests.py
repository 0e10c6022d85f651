"""`x is pattern`, whose operand may be missing when the pattern is a bare type."""

from __future__ import annotations

import libcst as cst

from transpiler.analysis.infer.patterns import may_be_absent
from transpiler.analysis.resolve.symbols import SymbolKind
from transpiler.analysis.resolve.targets import bare_type
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.values import Value, is_cheap
from transpiler.emit.core.variables import variable
from transpiler.emit.expressions import logic, members
from transpiler.emit.flow.patterns import (
    bind,
    matches,
    reads_once,
    subject_of,
    test_and_bind,
    wanted_names,
)
from transpiler.emit.python import ir, py, recognise
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t


def _leniently(e: Emitter, node: n.Expr) -> Value:
    """The operand of a type test, as None if it is undefined, missing or out of range."""
    nullable = e.type_of(node) | t.NULL
    if e.is_substituted(node):
        return e.value(node)
    if isinstance(node, n.Name):
        symbol = e.facts.symbol_of[node]
        if node in e.facts.unset:
            return Value(py.NONE, t.NULL)
        is_absent = symbol.kind is SymbolKind.UNDEFINED and not e.options.host_module
        if is_absent and not e.facts.is_open(e.unit):
            return Value(py.NONE, t.NULL)
        if (
            symbol.is_transient or is_absent or symbol.is_shared
        ) and node not in e.facts.surely_set:
            return Value(_global_or_none(e, variable(e, symbol)), nullable)
        return Value(
            e.code(node),
            nullable if symbol.is_probed else e.type_of(node),
            e.effects.of(node),
            node,
        )
    if isinstance(node, n.Attribute) and _may_lack(e, node):
        chain = [node]
        while isinstance(owner := chain[0].owner, n.Attribute) and _may_lack(e, owner):
            chain.insert(0, owner)
        root = e.value(chain[0].owner)
        names = [_spelt(e, access) for access in chain]
        return Value(e.call("probe", root.code, *names), nullable, e.effects.of(node))
    if isinstance(node, n.Index) and may_be_absent(e.world, node):
        if not e.type_of(node.owner).may_be(t.INDEXED):
            return e.value(node)
        e.reorder(pair := members.index_operands(e, node), [1, 0])
        key, sequence = pair

        def read(it: Value) -> Expr:
            return e.call("item_or_none", it.code, key.code)

        code = (
            members.unless_null(e, node, sequence, read)
            if node.optional
            else read(sequence)
        )
        return Value(code, nullable, e.effects.of(node))
    return e.value(node)


def _through_gaps(e: Emitter, node: n.Expr) -> Value | None:
    """`rows[3].x`, as None also if a step before the last finds nothing."""
    steps: list[n.Attribute | n.Index] = []
    root = node
    while isinstance(root, n.Attribute | n.Index) and not isinstance(
        root.owner, n.Super
    ):
        if e.is_substituted(root):
            break
        steps.insert(0, root)
        root = root.owner
    symbol = e.facts.symbol_of.get(root) if isinstance(root, n.Name) else None
    if steps and symbol and symbol.kind is SymbolKind.UNDEFINED:
        is_none = py.is_name(_leniently(e, root).code, "None")
        return Value(py.NONE, t.NULL) if is_none else None

    def is_gap(step: n.Attribute | n.Index) -> bool:
        if isinstance(step, n.Attribute):
            return _may_lack(e, step)
        return e.type_of(step.owner).may_be(t.INDEXED)

    while steps and not is_gap(steps[0]):
        root = steps.pop(0)
    keys = [step.index for step in steps if isinstance(step, n.Index)]
    if len(steps) < 2 or not keys or not all(e.effects.of(k).is_pure for k in keys):
        return None
    if any(step.optional or getattr(step, "name", "") == "type" for step in steps):
        return None
    owner = e.code(root)
    path = [
        (
            py.list_of([e.code(step.index)])
            if isinstance(step, n.Index)
            else _spelt(e, step)
        )
        for step in steps
    ]
    result = e.type_of(node) | t.NULL
    return Value(e.call("probe", owner, *path), result, e.effects.of(node))


def _spelt(e: Emitter, access: n.Attribute) -> Expr:
    found = members.find(e, access, Value(py.NONE, e.type_of(access.owner)))
    mark = "?" if access.optional else ""
    return py.string(mark + members.attribute_name(e, found, access.name))


def _may_lack(e: Emitter, node: n.Attribute) -> bool:
    if node.name == "type" or isinstance(node.owner, n.Super):
        return False
    is_scripted = e.type_of(node.owner).may_be(t.OBJECT | t.INSTANCE)
    is_after_a_gap = isinstance(node.owner, n.Attribute) and _may_lack(e, node.owner)
    return is_after_a_gap or (is_scripted and may_be_absent(e.world, node))


def _global_or_none(e: Emitter, reference: Expr) -> Expr:
    if isinstance(reference, cst.Attribute):
        return e.call(
            "getattr", reference.value, py.string(reference.attr.value), py.NONE
        )
    return py.method(e.call("globals"), "get", py.string(py.code(reference)))


def is_test(e: Emitter, node: n.Is) -> Expr:
    test, bindings = test_with_bindings(e, node)
    if not bindings:
        return test
    result = py.name(e.fresh("is_match"))
    e.emit(ir.assign(result, test if _is_bool(test) else e.call("bool", test)))
    logic.branches(e, result, lambda: bind(e, bindings), lambda: None)
    return result


def test_with_bindings(
    e: Emitter, node: n.Is
) -> tuple[Expr, list[tuple[n.Expr, Value]]]:
    pattern = node.pattern
    subject = _through_gaps(e, node.value) if bare_type(pattern) == "void" else None
    subject = subject or (
        _leniently(e, node.value) if bare_type(pattern) else e.value(node.value)
    )
    if py.is_name(subject.code, "None") and (name := bare_type(pattern)):
        return py.literal((name == "void") != isinstance(pattern, n.NotPattern)), []
    if not reads_once(pattern):
        subject = subject_of(e, node.value, subject, [pattern], [])
    ending = e.facts.ends_with.get(node, ())
    names = wanted_names(e, pattern)
    symbols = [e.facts.symbol_of[name] for name in names]
    if names and all(each in ending and each.is_transient for each in symbols):
        return matches(e, pattern, subject), []  # new globals, which end with the test
    test, bindings = test_and_bind(e, pattern, subject)
    if py.is_constant(test) and is_cheap(subject) and e.may_raise(subject):
        e.discard(subject)
    return test, bindings


def _is_bool(test: Expr) -> bool:
    if isinstance(test, cst.BooleanOperation):
        return _is_bool(test.left) and _is_bool(test.right)
    is_search = logic.is_search(test) or recognise.calls(test, "match_groups")
    return not is_search and not isinstance(test, cst.NamedExpr)


def is_value(e: Emitter, node: n.Is) -> Expr:
    test = is_test(e, node)
    return test if _is_bool(test) else e.call("bool", test)
