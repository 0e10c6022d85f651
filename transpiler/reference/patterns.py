"""Patterns, `is` and the switch expression."""

from __future__ import annotations

from typing import Any

import addyrt
from addyrt import ScriptError
from addyrt._kinds import kind_of
from transpiler.library.rows import Role
from transpiler.reference.expressions import operate
from transpiler.reference.machine import Machine, rule
from transpiler.reference.members import probe_member
from transpiler.reference.places import class_named, probe
from transpiler.reference.scopes import MISSING, Variable
from transpiler.syntax import nodes as n
from transpiler.types.lattice import BY_NAME

_Bindings = dict[str, Any]


def _has_type(m: Machine, value: Any, name: str) -> bool:
    if cls := class_named(m, name):
        return isinstance(value, cls.python)
    if name not in BY_NAME:
        raise ScriptError(f"there is no type {name}")
    return bool(m.helper("has_type")(value, name))


def _member(m: Machine, value: Any, path: list[str]) -> Any:
    """The value at the end of a path of members, or None if a step is missing.

    Only the last step is excused on a value of a built-in type.
    """
    for step, name in enumerate(path, 1):
        if value is None:
            return None
        is_built_in = not addyrt.is_object(value) and kind_of(value) != "resource"
        if is_built_in and step == len(path):
            if not m.library.member(Role.PROPERTY, name, value):
                return None
        if (value := probe_member(m, value, name)) is MISSING:
            return None
    return value


def _groups(m: Machine, pattern: n.TextPattern, value: Any) -> _Bindings | None:
    labels: dict[str, str] = {}
    source = ""
    for part in pattern.parts:
        if isinstance(part, str):
            source += part
        elif part.name in labels:
            source += rf"\k<{labels[part.name]}>"
        else:
            labels[part.name] = f"hole{len(labels)}"
            source += f"(?<{labels[part.name]}>.+)"
    found = addyrt.match_groups(value, source, *labels.values())
    return None if found is None else dict(zip(labels, found, strict=True))


def _match(m: Machine, pattern: n.Pattern, value: Any) -> _Bindings | None:
    """The names that a whole pattern binds, or None if it does not match."""
    if isinstance(pattern, n.TextPattern):
        return _groups(m, pattern, value)
    if not isinstance(pattern, n.TypePattern):
        return {} if _passes(m, pattern, value) else None
    if not _has_type(m, value, pattern.type_name):
        return None
    bindings = {}
    for each in pattern.names or ():
        bindings[each.name] = _member(m, value, [each.name])
        if bindings[each.name] is None:
            return None
    return bindings


def _passes(m: Machine, pattern: n.Pattern, value: Any) -> bool:
    match pattern:
        case n.AnyPattern():
            return True
        case n.ValuePattern(op="matches") if not isinstance(value, str):
            return False
        case n.ValuePattern():
            result = operate(m, pattern.op, value, m.evaluate(pattern.value))
            return bool(m.helper("truth")(result))
        case n.ObjectPattern(type_name=name):
            return (_has_type(m, value, name) if name else value is not None) and all(
                (member := _member(m, value, each.path)) is not None
                and _passes(m, each.pattern, member)
                for each in pattern.properties
            )
        case n.PositionalPattern(items=[only]):
            return _passes(m, only, value)
        case n.PositionalPattern(items=items):
            values = addyrt.positional(value, len(items))
            return values is not None and all(
                _passes(m, *pair) for pair in zip(items, values, strict=True)
            )
        case n.NotPattern():
            return not _passes(m, pattern.pattern, value)
        case n.LogicPattern(op="and"):
            return _passes(m, pattern.left, value) and _passes(m, pattern.right, value)
        case n.LogicPattern():
            return _passes(m, pattern.left, value) or _passes(m, pattern.right, value)
    return _match(m, pattern, value) is not None


def _takes(m: Machine, pattern: n.Pattern, guard: n.Expr | None, value: Any) -> bool:
    """The pattern, then the guard, and only then the bindings."""
    bindings = _match(m, pattern, value)
    if bindings is None or (guard and not m.test(guard)):
        return False
    for name, bound in bindings.items():
        m.write(name, bound)
    return True


@rule(n.Is)
def _is(m: Machine, node: n.Is) -> bool:
    match node.pattern:
        case n.TypePattern(names=None) | n.NotPattern(
            pattern=n.TypePattern(type_name="void", names=None)
        ):
            value = probe(m, node.value)
            return _passes(m, node.pattern, None if value is MISSING else value)
    value = m.evaluate(node.value)
    with m.frame.block(__value=Variable(value)):
        return _takes(m, node.pattern, None, value)


@rule(n.SwitchExpr)
def _switch(m: Machine, node: n.SwitchExpr) -> Any:
    value = m.evaluate(node.subject)
    with m.frame.block(__value=Variable(value)):
        for arm in node.arms:
            if not _takes(m, arm.pattern, arm.guard, value):
                continue
            if not isinstance(arm.result, n.Block):
                return m.evaluate(arm.result)
            with m.collecting_yields() as yielded:
                m.execute(arm.result)
            return yielded[0] if yielded else None
    return None
