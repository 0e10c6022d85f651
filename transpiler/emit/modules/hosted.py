"""What `main()` needs when a host application supplies its variables."""

from __future__ import annotations

from collections.abc import Sequence

import libcst as cst

from transpiler.analysis.resolve.symbols import Symbol
from transpiler.emit.core import type_hints
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.variables import variable
from transpiler.emit.python import ir, py
from transpiler.emit.python.py import Expr
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

# A caller may well write `200` for these, and `/` must then not be that of an int.
_WIDENED = {"decimal": "Decimal", "rational": "Rational", "float": "float"}


def _widening(e: Emitter, symbol: Symbol) -> str:
    declared = e.world.bindings[symbol]
    found = (
        name for kind, name in _WIDENED.items() if declared.within(t.BY_NAME[kind])
    )
    return next(found, "")


def accepted(e: Emitter, symbol: Symbol, given: Expr) -> Expr:
    """A binding's value, as the type that was declared for it."""
    return e.call(convert, given) if (convert := _widening(e, symbol)) else given


def parameters(
    e: Emitter, bindings: Sequence[Symbol], names: Sequence[cst.Name]
) -> list[cst.Param]:
    found = []
    for symbol, name in zip(bindings, names, strict=True):
        kind = e.world.variables[symbol].type
        kind = e.world.bindings[symbol] if kind.is_unknown else kind
        kind |= t.INT if _widening(e, symbol) in ("Decimal", "Rational") else t.NEVER
        found.append(cst.Param(name, cst.Annotation(type_hints.annotation(e, kind))))
    return found


def return_bindings(e: Emitter, bindings: Sequence[Symbol]) -> None:
    entries = ((py.string(e.names.of(each)), variable(e, each)) for each in bindings)
    e.emit(ir.return_(py.dict_of(entries)))


def isolation(e: Emitter) -> list[Expr]:
    """The decorator that gives each call its own globals, if any of them can change."""
    graph = e.facts.import_graph
    libraries = [u for u in e.facts.units if u is not e.unit and graph.loads(e.unit, u)]
    modules = [library.module for library in libraries]
    shares = any(symbol.is_shared and symbol.uses for symbol in e.facts.symbols)
    has_state = (
        shares
        or any(frame.globals for _, frame in e.declarations)
        or any("globals" in names for names in e.externals.values())
        or not all(_is_stateless(e, library) for library in libraries)
    )
    if shares:
        modules.append(e.layout.shared_module)
    return [e.call("isolated", *map(py.string, sorted(modules)))] if has_state else []


def _is_stateless(e: Emitter, library: Unit) -> bool:
    """Whether it only declares functions, classes without static fields, and constants."""

    def is_fixed(statement: n.Stmt) -> bool:
        match statement:
            case n.ClassDecl():
                return not e.facts.classes[statement].fields(static=True)
            case n.VarDecl(is_const=True, declarators=declarators):
                return all(
                    each.value
                    and e.effects.of(each.value).is_pure
                    and e.type_of(each.value).within(t.SCALAR)
                    for each in declarators
                )
        return isinstance(statement, n.Import | n.FunctionDecl)

    return library not in e.facts.evaluating and all(
        is_fixed(each)
        for each in library.tree.block.body
        if each is not e.layout.guards.get(library)
    )
