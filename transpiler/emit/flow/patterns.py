"""Patterns as conditions, and `is`."""

from __future__ import annotations

import libcst as cst

from transpiler.analysis.infer.members import Targets, find_targets
from transpiler.analysis.infer.patterns import may_be_absent
from transpiler.analysis.resolve.symbols import SymbolKind
from transpiler.analysis.resolve.targets import bare_type, bound_names
from transpiler.emit.assignment.targets import store
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.values import Value
from transpiler.emit.core.variables import variable
from transpiler.emit.expressions import logic, members, operators
from transpiler.emit.python import ir, py
from transpiler.emit.python.py import Expr
from transpiler.library.console import may_be_end_of_input
from transpiler.library.regexes import source_with_groups
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

# The class for each type name, and the kinds that `isinstance` would let in with it.
_CLASSES = {
    "bool": ("bool", t.NEVER),
    "float": ("float", t.NEVER),
    "complex": ("complex", t.NEVER),
    "string": ("str", t.NEVER),
    "blob": ("bytearray", t.NEVER),
    "date": ("datetime", t.NEVER),
    "duration": ("timedelta", t.NEVER),
    "tuple": ("tuple", t.NEVER),
    "list": ("list", t.STACK),
    "map": ("dict", t.NEVER),
    "queue": ("deque", t.NEVER),
    "stack": ("Stack", t.NEVER),
    "set": ("Set", t.ANY),
    "decimal": ("Decimal", t.ANY),
    "rational": ("Rational", t.ANY),
}


def class_for(
    e: Emitter, pattern: n.TypePattern | n.ObjectPattern, subject: Type
) -> Expr | None:
    """The class whose instances are exactly the subject's values of a pattern's type."""
    name = pattern.type_name
    if name is None:
        return None
    if name not in t.BY_NAME:
        return variable(e, e.facts.symbol_of[pattern])
    python, lookalikes = _CLASSES.get(name, ("", t.NEVER))
    has_stacks = any(site.kind == t.STACK.kinds for site in e.world.sites.values())
    is_confusable = subject.has(lookalikes) or (
        name == "list" and subject.is_unknown and has_stacks
    )
    return e.external(python) if python and not is_confusable else None


def _type_test(
    e: Emitter, pattern: n.TypePattern | n.ObjectPattern, subject: Value
) -> Expr:
    name = pattern.type_name
    if name is None:
        return py.is_not_none(subject.code)
    if cls := class_for(e, pattern, subject.type):
        return e.call("isinstance", subject.code, cls)
    if name == "void":
        return py.is_none(subject.code)
    if name in ("closure", "object"):
        return e.call("callable" if name == "closure" else "is_object", subject.code)
    is_small = t.MIN_INT <= subject.type.low and subject.type.high <= t.MAX_INT
    if (
        name == "int"
        and is_small
        and not subject.type.may_be(t.BOOL | t.LONG)
        and not e.options.exact
    ):
        return e.call("isinstance", subject.code, e.external("int"))
    return e.call("has_type", subject.code, py.string(name))


def _as(e: Emitter, pattern: n.Node, subject: Value) -> Value:
    """The subject with the type that it has when it reaches a pattern."""
    return Value(
        subject.code,
        e.world.types.get(pattern) or subject.type,
        subject.effects,
        subject.node,
    )


def matches(e: Emitter, pattern: n.Pattern, subject: Value) -> Expr:
    """The subject may be written several times, unless `reads_once`."""
    subject = _as(e, pattern, subject)
    match pattern:
        case n.AnyPattern():
            return py.TRUE
        case n.ValuePattern(op="==="):
            return py.is_none(subject.code)
        case n.ValuePattern(op="matches", value=value):
            text = Value(subject.code, subject.type.only(t.STRING) or t.STRING)
            test = logic.as_condition(
                operators.apply(e, "matches", [text, e.value(value)])
            )
            return (
                test
                if subject.type.within(t.STRING)
                else py.all_of(
                    e.call("isinstance", subject.code, e.external("str")), test
                )
            )
        case n.ValuePattern(op=op, value=value):
            code = operators.apply(e, op, [subject, e.value(value)], pattern)
            return (
                e.call("truth", code)
                if e.world.defines(subject.type.only(t.INSTANCE), op)
                else code
            )
        case n.NotPattern(pattern=inner):
            test = matches(e, inner, subject)
            opposite = py.negate(logic.ordered(test, subject.type))
            is_bool = not py.is_negation(test) or py.comparison_parts(opposite)
            return opposite if is_bool else e.call("bool", opposite)
        case n.LogicPattern(op="and", left=left, right=right):
            return logic.both(matches(e, left, subject), matches(e, right, subject))
        case n.LogicPattern(left=left, right=right):
            return logic.either(matches(e, left, subject), matches(e, right, subject))
        case n.PositionalPattern(items=[only]):
            return matches(e, only, subject)
        case n.PositionalPattern():
            return _positional(e, pattern, subject)
        case n.TextPattern():
            return groups(e, pattern, subject)
        case n.TypePattern(names=names):
            tests = [_type_test(e, pattern, subject)]
            for name in names or ():
                found = member(
                    e, pattern, subject, name.name, e.type_of((name, "read"))
                )
                tests += (
                    [py.is_not_none(found.code)] if found.type.may_be(t.NULL) else []
                )
            return py.all_of(*tests)
    assert isinstance(pattern, n.ObjectPattern)
    return _object(e, pattern, subject)


def reads_once(pattern: n.Pattern) -> bool:
    if isinstance(pattern, n.NotPattern):
        return reads_once(pattern.pattern)
    if isinstance(pattern, n.ValuePattern):
        return pattern.op != "matches"
    return isinstance(pattern, n.TypePattern) and pattern.names is None


def _matched_type(e: Emitter, pattern: n.Node, subject: Value) -> Type:
    return e.world.types.get((pattern, "matched")) or subject.type


def member(
    e: Emitter, pattern: n.Node, subject: Value, name: str, result: Type
) -> Value:
    """A property of a subject that has passed its type test; None if it is missing."""
    owner = Value(subject.code, _matched_type(e, pattern, subject))
    return _member_or_none(e, pattern, owner, name, result)


def _member_or_none(
    e: Emitter,
    node: n.Node,
    owner: Value,
    name: str,
    result: Type,
    *,
    is_step: bool = False,
) -> Value:
    """A step of a dotted path raises on a built-in value that lacks it."""
    found = find_targets(e.world, e.scope, owner.type, name)
    if name == "type" or _surely_has(owner.type, name, found):
        return Value(members.read_member(e, node, owner, name, found), result)
    spelt = py.string(members.attribute_name(e, found, name))
    return Value(
        e.call("probe" if is_step else "member_or_none", owner.code, spelt),
        result | t.NULL,
    )


def _surely_has(owner: Type, name: str, found: Targets) -> bool:
    covered = t.join(share for _, share in found.properties) | t.join(
        found.members.values()
    )
    if all(name in site.sure_keys for site in found.objects):
        covered |= owner.only(t.OBJECT)
    return owner.within(covered) and not found.undeclared and not found.is_unknown


def _object(e: Emitter, pattern: n.ObjectPattern, subject: Value) -> Expr:
    is_present = pattern.type_name is None and not subject.type.may_be(t.NULL)
    tests = [] if is_present else [_type_test(e, pattern, subject)]
    for each in pattern.properties:
        value = Value(subject.code, _matched_type(e, pattern, subject))
        path = list(enumerate(each.path))
        while path:
            depth, name = path.pop(0)
            if name == "type" and path and path[0][1] == "name":
                value = Value(e.call("type_name", value.code), t.STRING)
                path.pop(0)
                continue
            result = e.type_of((each, depth))
            value = _member_or_none(
                e, each, value, name, result, is_step=len(each.path) > 1
            )
            if value.type.may_be(t.NULL):
                tests.append(py.is_not_none(value.code))
                value = Value(value.code, value.type.without(t.NULL) or t.ANY)
        if not isinstance(each.pattern, n.AnyPattern):
            tests.append(matches(e, each.pattern, value))
    return py.all_of(*tests)


def _positional(e: Emitter, pattern: n.PositionalPattern, subject: Value) -> Expr:
    count = len(pattern.items)
    items = subject.code
    tests: list[Expr] = []
    if len(written := _simple_items(items)) == count:
        pairs = zip(pattern.items, written, strict=True)
        tests += (matches(e, item, Value(code, t.ANY)) for item, code in pairs)
        return py.all_of(*(test for test in tests if not py.is_name(test, "True")))
    if not subject.type.within(t.TUPLE | t.LIST):
        items = py.name(e.fresh("items"))
        found = e.call("positional", subject.code, py.literal(count))
        tests.append(py.is_not_none(py.walrus(items.value, found)))
    elif e.world.lengths(subject.type) != {count}:
        tests.append(py.compare(e.call("len", items), "==", py.literal(count)))
    for place, item in enumerate(pattern.items):
        if not isinstance(item, n.AnyPattern):
            tests.append(
                matches(e, item, Value(py.subscript(items, py.literal(place)), t.ANY))
            )
    return py.all_of(*tests)


def _simple_items(code: Expr) -> list[Expr]:
    """The items of a tuple such as `(zone, kilos)`, which need not be built to be tested."""
    elements = code.elements if isinstance(code, cst.Tuple) else ()
    found = [
        x.value
        for x in elements
        if isinstance(x, cst.Element) and py.is_simple(x.value)
    ]
    return found if len(found) == len(elements) else []


def _holes(pattern: n.TextPattern) -> list[str]:
    return list(dict.fromkeys(name.name for name in bound_names(pattern)))


def groups(e: Emitter, pattern: n.TextPattern, subject: Value) -> Expr:
    """The texts of the holes, or None. With no hole it is a plain test."""
    holes, seen, source = _holes(pattern), set(), ""
    labels = [
        name if name.isascii() and name.isidentifier() else f"g{i}"
        for i, name in enumerate(holes)
    ]
    for part in pattern.parts:
        if isinstance(part, n.Name):
            label = labels[holes.index(part.name)]
            part = rf"\k<{label}>" if label in seen else f"(?<{label}>.+)"
            seen.add(label)
        source += part
    is_text = subject.type.within(t.STRING) and not may_be_end_of_input(subject.type)
    if is_text and (plain := source_with_groups(source, labels)):
        found = e.call("re.search", py.string(plain), subject.code)
    else:
        found = e.call("match_groups", subject.code, *map(py.string, (source, *labels)))
    return found if holes else py.is_not_none(found)


def wanted_names(e: Emitter, pattern: n.Pattern) -> list[n.Name]:
    """The names that a pattern binds and that something reads."""
    symbols = e.facts.symbol_of
    return [
        name
        for name in bound_names(pattern)
        if name in symbols and (symbols[name].reads or symbols[name].is_exported)
    ]


def test_and_bind(
    e: Emitter, pattern: n.Pattern, subject: Value
) -> tuple[Expr, list[tuple[n.Expr, Value]]]:
    """The test, and what to assign once it and any guard have passed."""
    names = wanted_names(e, pattern)
    test = matches(e, pattern, subject)
    if isinstance(pattern, n.TextPattern) and names:
        by_hole = {name.name: name for name in names}
        is_match = logic.is_search(test)
        span, found = pattern.span, e.fresh("found" if is_match else "parts")
        parts = py.method(py.name(found), "groups") if is_match else py.name(found)
        items = [
            n.Item(span, by_hole.get(hole) or n.Name(span, "_"))
            for hole in _holes(pattern)
        ]
        return py.walrus(found, test), [
            (n.TupleDisplay(span, items), Value(parts, t.TUPLE))
        ]
    values = [
        member(e, pattern, subject, name.name, e.stored_type(name)) for name in names
    ]
    return test, [
        (name, Value(v.code, e.stored_type(name)))
        for name, v in zip(names, values, strict=True)
    ]


def bind(e: Emitter, bindings: list[tuple[n.Expr, Value]]) -> None:
    for name, value in bindings:
        store(e, name, value)
        if isinstance(name, n.TupleDisplay):  # the next match can have its groups' name
            e.frame.names.discard(py.code(value.code).removesuffix(".groups()"))


def subject_of(
    e: Emitter,
    node: n.Expr,
    value: Value,
    patterns: list[n.Pattern],
    later: list[n.Node],
) -> Value:
    """A subject that stays the same while its patterns, guards and bindings run."""
    written = [
        e.effects.writing(e.facts.symbol_of[name])
        for p in patterns
        for name in wanted_names(e, p)
    ]
    is_changed = any(
        each.disturbs(value.effects) for each in [*written, *map(e.effects.of, later)]
    )
    hint = "subject" if isinstance(node, n.Name | n.Binary) else ""
    if is_changed:
        return e.save(value, hint)
    return value if _simple_items(value.code) else e.reusable(value, hint)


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
    if isinstance(node, n.Index) and e.type_of(node.owner).may_be(t.INDEXED):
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
    return test_and_bind(e, pattern, subject)


def _is_bool(test: Expr) -> bool:
    if isinstance(test, cst.BooleanOperation):
        return _is_bool(test.left) and _is_bool(test.right)
    is_search = logic.is_search(test) or py.calls(test, "match_groups")
    return not is_search and not isinstance(test, cst.NamedExpr)


def is_value(e: Emitter, node: n.Is) -> Expr:
    test = is_test(e, node)
    return test if _is_bool(test) else e.call("bool", test)
