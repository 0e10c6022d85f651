"""The Python for a variable, function or class, wherever it lives."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain

from transpiler.analysis.resolve.classes import ClassInfo
from transpiler.analysis.resolve.symbols import ScopeKind, Symbol, SymbolKind
from transpiler.analysis.resolve.targets import is_called
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.frames import Frame
from transpiler.emit.python import ir, py
from transpiler.emit.python.py import Expr
from transpiler.library.reflection import CLASS_NAMES
from transpiler.program import Unit
from transpiler.syntax import nodes as n

# How code translated at run time names the globals of the program that runs it.
SNIPPET_GLOBALS = "__script__"
BUILTIN_CLASSES = {
    **{"Exception": "ScriptError", "Record": "Record"},
    **{name: f"reflection.{name}" for name in CLASS_NAMES},
}


def variable(e: Emitter, symbol: Symbol, *, writes: bool = False) -> Expr:
    if symbol in e.aliases:
        if writes and not lives_in(symbol, e.frame):
            e.frame.nonlocals[py.code(e.aliases[symbol])] = None
        return e.aliases[symbol]
    if symbol.kind is SymbolKind.BUILTIN:
        return e.external(BUILTIN_CLASSES[symbol.name])
    name = e.names.of(symbol)
    if symbol.is_shared:
        return py.attribute(shared_state(e), name)
    if symbol.kind is SymbolKind.UNDEFINED:
        if e.options.host_module and not _may_come_from_eval(e, symbol):
            e.imports.add(e.options.host_module, name)
        return py.name(name)
    assert symbol.scope
    if symbol.is_global and symbol.scope.unit is not e.unit:
        return _imported(e, symbol, symbol.scope.unit)
    if is_boxed(e, symbol):
        return py.attribute(py.name(name), "value")
    if writes:
        _declare_write(e, symbol, name)
    return py.name(name)


def _may_come_from_eval(e: Emitter, symbol: Symbol) -> bool:
    """Functions and classes are the host's; `eval` may create a variable."""
    return e.unit in e.facts.evaluating and all(
        isinstance(use.node, n.Name) and not is_called(e.facts, use.node)
        for use in symbol.reads
    )


def is_boxed(e: Emitter, symbol: Symbol) -> bool:
    return bool(symbol.stands_for) or (
        symbol.is_reference and symbol.scope not in e.analysis.returning
    )


def _declare_write(e: Emitter, symbol: Symbol, name: str) -> None:
    if e.frame.is_module:
        return
    if symbol.is_global and e.layout.is_at_module_level(symbol):
        e.frame.globals[name] = None
    elif not lives_in(symbol, e.frame):
        e.frame.nonlocals[name] = None
        home = e.frame.parent
        while home and not lives_in(symbol, home):
            home = home.parent
        if home:
            home.lent[symbol] = None


def lives_in(symbol: Symbol, frame: Frame) -> bool:
    return symbol.scope is frame.scope or symbol in frame.guests


def shared_state(e: Emitter) -> Expr:
    if e.facts.is_snippet:
        return py.name(SNIPPET_GLOBALS)
    package, _, module = e.layout.shared_module.rpartition(".")
    alias = e.module_alias("shared")
    if package:
        e.imports.add(package, module, alias)
    else:
        e.imports.add(module, alias=alias)
    return py.name(alias)


def is_rebound(symbol: Symbol) -> bool:
    """Whether it changes after its script has run, so that a copy would go stale."""
    return symbol.is_value and bool(symbol.writes.hosts - {symbol.scope})


def _imported(e: Emitter, symbol: Symbol, home: Unit) -> Expr:
    name = e.names.of(symbol)
    if not e.layout.can_import(e.unit, home):
        e.late_modules.setdefault(home, set()).add(e.scope.root)
        return py.attribute(py.name(library_alias(e, home)), name)
    if symbol.is_certain and not is_rebound(symbol):
        e.imports.add(home.module, name)
        return py.name(name)
    package, _, module = home.module.rpartition(".")
    alias = library_alias(e, home)
    if package:
        e.imports.add(package, module, alias if alias != module else "")
    else:
        e.imports.add(module, alias=alias)
    return py.attribute(py.name(alias), name)


def library_alias(e: Emitter, library: Unit) -> str:
    return e.module_alias(library.module.rpartition(".")[2], library)


def class_reference(e: Emitter, cls: ClassInfo, *, for_types: bool = False) -> Expr:
    symbol = cls.symbol
    if symbol is None:
        return e.external(BUILTIN_CLASSES[cls.name])
    assert cls.unit
    if symbol.is_shared:
        return e.external("Any") if for_types else variable(e, symbol)
    if cls.unit is e.unit:
        e.imports.defers_annotations |= for_types and symbol not in e.defined_classes
        return variable(e, symbol)
    if not for_types or e.layout.can_import(e.unit, cls.unit):
        return variable(e, symbol)
    name = e.names.of(symbol)
    if e.type_imports.setdefault(name, symbol) is not symbol or name in e.module_names:
        return e.external("Any")
    e.imports.add(cls.unit.module, name, for_types=True)
    return py.name(name)


def is_plain_local(e: Emitter, symbol: Symbol) -> bool:
    """Whether it is an ordinary variable of the Python function at work."""
    if symbol.is_shared or is_boxed(e, symbol) or not lives_in(symbol, e.frame):
        return False
    is_global = symbol.scope is not None and symbol.scope.role is ScopeKind.SCRIPT
    return not is_global or e.frame.is_module or not e.layout.is_at_module_level(symbol)


def ending_globals(e: Emitter, block: n.Node) -> list[Symbol]:
    """A global ends with its block, which shows only if its existence is tested."""
    symbols = e.facts.ends_with.get(block, ())
    return [each for each in symbols if each.is_global and each.is_transient]


def end_block(e: Emitter, *nodes: n.Node) -> None:
    ending = dict.fromkeys(
        each
        for node in nodes
        for each in ending_globals(e, node)
        if _may_be_missed(e, each, nodes)
    )
    for is_shared in (False, True):
        if names := [
            py.string(e.names.of(each))
            for each in ending
            if each.is_shared == is_shared
        ]:
            e.emit(ir.evaluate(e.call("forget", namespace(e, is_shared), *names)))


def _may_be_missed(e: Emitter, symbol: Symbol, blocks: Sequence[n.Node]) -> bool:
    """Whether anything that runs after these blocks could look for the variable."""
    facts, end = e.facts, max(each.span.end for each in blocks)
    is_straight = not facts.nodes(n.Label) and not any(
        isinstance(each, (*n.LOOPS, n.Switch)) for each in facts.ancestors(blocks[0])
    )
    is_alone = len(facts.units) == 1 and not (facts.is_snippet or e.world.bindings)
    if not (is_straight and is_alone and e.scope.role is ScopeKind.SCRIPT):
        return True
    lookups = [
        *(use.node for use in symbol.uses),
        *(name for name, _ in facts.nodes(n.Name) if name.name == "eval"),
        *(
            call
            for call, _ in facts.nodes(n.Call)
            if (action := e.world.actions.get(call)) and action.calls_unknown
        ),
    ]
    return any(
        each.span.start >= end or facts.scope_around(each, e.unit) is not e.scope
        for each in lookups
    )


def end_blocks_inside(e: Emitter, *code: n.Node | None) -> None:
    """For the blocks that an error may have left."""
    if e.scope.role is ScopeKind.SCRIPT:
        inside = (n.walk(each, into_functions=False) for each in code if each)
        end_block(e, *chain.from_iterable(inside))


def namespace(e: Emitter, is_shared: bool) -> Expr:
    return e.call("vars", shared_state(e)) if is_shared else e.call("globals")
