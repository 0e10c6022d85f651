"""Notes that say which types were inferred, and which lines of a stub would declare one."""

from __future__ import annotations

from pathlib import PurePath

from transpiler.analysis.infer.cells import Opening
from transpiler.analysis.infer.uses import openings_in
from transpiler.analysis.resolve.symbols import Scope, ScopeKind, Symbol
from transpiler.codes.contracts import INFERRED_TYPE
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.values import Value
from transpiler.emit.python import py
from transpiler.emit.python.py import Expr
from transpiler.syntax import nodes as n

_LONGEST_QUOTE = 40


def note_inferred_type(e: Emitter, symbol: Symbol, annotation: Expr) -> None:
    parameter = symbol.parameter
    if not parameter or not (clue := e.world.clues.get(Opening(parameter))):
        return
    if py.is_name(annotation, "Any") or py.is_name(annotation, "object"):
        return
    message = f"`{symbol.name}` is taken to be `{py.code(annotation)}`, {_source(e, parameter, clue)}"
    advice = _advice(e, [symbol])
    e.note(INFERRED_TYPE, parameter, message, advice and f"if it is not, {advice}")


def _source(e: Emitter, parameter: n.Parameter, clue: n.Node) -> str:
    if clue is parameter:
        return "from its default, its doc comment or the values that it is kept with"
    *_, tree = _outwards(e, clue)
    unit = next(each for each in e.facts.units if each.tree is tree)
    text = unit.source.text[clue.span.start : clue.span.end]
    place = f"line {clue.span.line}" + (
        "" if unit is e.unit else f" of {unit.source.path}"
    )
    if isinstance(clue, n.Parameter):
        return f"like the parameter at {place}"
    is_short = len(text) <= _LONGEST_QUOTE and "\n" not in text
    return f"from `{text}` at {place}" if is_short else f"from its use at {place}"


def _outwards(e: Emitter, node: n.Node) -> list[n.Node]:
    found = [node]
    while found[-1] in e.facts.parent_of:
        found.append(e.facts.parent_of[found[-1]])
    return found


def stub_advice(e: Emitter, operand: Value) -> str:
    """How to declare the parameters that an unknown value comes from; empty if none does."""
    holders = [each.holder for each in openings_in(operand.type)]
    holders.sort(key=lambda each: each.span.start)
    symbols = [e.facts.symbol_of[x] for x in holders if isinstance(x, n.Parameter)]
    own = [symbol for symbol in symbols if symbol.scope is e.scope.root]
    unknown = [
        symbol
        for symbol in e.scope.root.parameters
        if any(
            each.is_unknown
            for each in e.world.deep(e.world.parameter_cell(symbol).type)
        )
    ]
    return (
        _advice(e, unknown if own or not symbols else symbols[:1])
        if operand.type.is_unknown
        else ""
    )


def _advice(e: Emitter, symbols: list[Symbol]) -> str:
    scope = symbols[0].scope if symbols else None
    if not scope or not (heading := _heading(e, scope)):
        return ""
    parts = ["self"] if scope.owner and not scope.is_static else []
    for symbol in scope.parameters:
        assert symbol.parameter
        star, kind = "*" * symbol.parameter.variadic, ": TYPE" * (symbol in symbols)
        parts.append(f"{star}{e.names.of(symbol)}{kind}")
    stub = PurePath(scope.unit.source.path).stem
    where = f" under `class {scope.owner.name}:`" if scope.owner else ""
    return (
        f"declare it in {stub}.pyi{where} with `def {heading}({', '.join(parts)}): ...`"
    )


def _heading(e: Emitter, scope: Scope) -> str:
    holder = e.facts.parent_of.get(scope.function)
    if isinstance(holder, n.FunctionDecl):
        return e.names.of(e.facts.symbol_of[holder])
    if isinstance(holder, n.Constructor) or scope.role is ScopeKind.INITIALISER:
        return "__init__"
    members = scope.owner.members.values() if scope.owner else ()
    methods = (m for m in members if m.node is holder and m.function is scope.function)
    return next(map(e.names.member, methods), "")
