"""Notes on why the output is less plain than it might be."""

from __future__ import annotations

from collections.abc import Sequence

from transpiler.analysis.resolve.symbols import Symbol
from transpiler.codes import differences, notes
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.stub_advice import stub_advice
from transpiler.emit.core.values import Value
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_WORDS = {
    "void": "null",
    "int": "an int",
    "object": "an object",
    "instance": "an instance",
}


def _kinds(value: Type) -> list[str]:
    value = value.without(t.NAN | (t.LONG if value.has(t.INT) else t.NEVER))
    return [_WORDS.get(name, f"a {name}") for name in value.kind_names]


def explain_helper(
    e: Emitter, node: n.Node, helper: str, operands: Sequence[Value]
) -> None:
    if node.span.line in e.explained_lines:
        return
    for operand in operands:
        if operand.node and (operand.type.is_unknown or len(_kinds(operand.type)) > 1):
            e.explained_lines.add(node.span.line)
            reason = _reason(e, operand.node, operand.type)
            fix = "give it one type, or replace the helper by hand if you know the type"
            fix = stub_advice(e, operand) or fix
            return e.note(
                notes.UNKNOWN_TYPE, node, f"`{helper}` is needed: {reason}", fix
            )


def explain_guard(e: Emitter, node: n.Node, helper: str, plain: str, case: str) -> None:
    message = f"`{helper}` is needed: the plain `{plain}` would differ when {case}"
    fix = "if that cannot happen, write the plain Python, or test for it in the script"
    e.note(differences.GUARDED_HELPER, node, message, fix)


def _reason(e: Emitter, node: n.Expr, value: Type) -> str:
    source = e.unit.source.text[node.span.start : node.span.end]
    subject = (
        f"`{source}`" if 0 < len(source) <= 40 and "\n" not in source else "an operand"
    )
    symbol = e.facts.symbol_of.get(node) if isinstance(node, n.Name) else None
    if value.is_unknown:
        if symbol and symbol.parameter and symbol.scope:
            if not e.world.signatures[symbol.scope].given:
                return f"{subject} is a parameter of a function that the program never calls"
        return f"the type of {subject} is not known"
    if symbol and len(origins := _origins(e, symbol)) > 1:
        return f"{subject} is " + " and ".join(
            f"{kind} at line {line}" for kind, line in origins.items()
        )
    *others, last = _kinds(value)
    return f"{subject} may be {', '.join(others)} or {last}"


def _origins(e: Emitter, symbol: Symbol) -> dict[str, int]:
    """The first line at which a variable gets each kind of value."""
    found: dict[str, int] = {}
    for use in symbol.writes:
        stored = e.world.stored.get(use.node, t.NEVER)
        if use.scope.unit is e.unit:
            for kind in _kinds(stored.without(t.ANY)):
                found.setdefault(kind, use.node.span.line)
    return found if len(set(found.values())) > 1 else {}
