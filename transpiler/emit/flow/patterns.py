"""Patterns as conditions."""

from __future__ import annotations

import libcst as cst

from transpiler.analysis.infer.members import find_targets, surely_has
from transpiler.analysis.resolve.targets import bound_names
from transpiler.emit.assignment.targets import store
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.values import Value
from transpiler.emit.core.variables import variable
from transpiler.emit.expressions import logic, members, operators
from transpiler.emit.python import py, recognise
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
    if name == "type" or surely_has(owner.type, name, found):
        return Value(members.read_member(e, node, owner, name, found), result)
    spelt = py.string(members.attribute_name(e, found, name))
    return Value(
        e.call("probe" if is_step else "member_or_none", owner.code, spelt),
        result | t.NULL,
    )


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
            if value.type.may_be(t.NULL) and (path or not _refuses_null(each.pattern)):
                tests.append(py.is_not_none(value.code))
                value = Value(value.code, value.type.without(t.NULL) or t.ANY)
        if value.type.may_be(t.NULL) and _refuses_null(each.pattern):
            assert isinstance(each.pattern, n.ValuePattern)
            wanted = e.value(each.pattern.value)
            if not e.world.defines(value.type.only(t.INSTANCE), "=="):
                tests.append(operators.apply(e, "==", [value, wanted], each.pattern))
                continue
            tests.append(py.is_not_none(value.code))
        if not isinstance(each.pattern, n.AnyPattern):
            tests.append(matches(e, each.pattern, value))
    return py.all_of(*tests)


def _refuses_null(pattern: n.Pattern) -> bool:
    """Null equals zero, and nothing else that is written out."""
    return bool(_constant_of(pattern))


def _constant_of(pattern: n.Pattern) -> int | str | None:
    match pattern:
        case n.ValuePattern(op="==", value=n.Literal(kind="int" | "string") as literal):
            found: int | str = literal.value
            return found
    return None


def _equal_list(
    e: Emitter, pattern: n.PositionalPattern, subject: Value
) -> Expr | None:
    """`sizes == [4, 1]`, if its items compare in Python as they do in the script."""
    wanted = [_constant_of(item) for item in pattern.items]
    items = e.world.items(subject.type)
    kind = int if items.within(t.INT) else str if items.within(t.STRING) else None
    if subject.type.within(t.LIST) and all(type(each) is kind for each in wanted):
        return py.compare(subject.code, "==", py.list_of(map(py.literal, wanted)))
    return None


def _positional(e: Emitter, pattern: n.PositionalPattern, subject: Value) -> Expr:
    count = len(pattern.items)
    items = subject.code
    tests: list[Expr] = []
    if len(written := _simple_items(items)) == count:
        pairs = zip(pattern.items, written, strict=True)
        tests += (matches(e, item, Value(code, t.ANY)) for item, code in pairs)
        return py.all_of(*(test for test in tests if not py.is_name(test, "True")))
    if test := _equal_list(e, pattern, subject):
        return test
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
        if isinstance(x, cst.Element) and recognise.is_simple(x.value)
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
    return [
        name
        for name in bound_names(pattern)
        if (symbol := e.facts.symbol_of.get(name))
        and (symbol.reads or symbol.is_exported or symbol.has_unseen_readers)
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
