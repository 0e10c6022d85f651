"""Emitting all the modules of a program."""

from __future__ import annotations

import ast
import warnings
from collections.abc import Callable, Sequence

from transpiler.analysis.typed.layout import Layout
from transpiler.analysis.typed.python_names import Names
from transpiler.analysis.typed.results import Analysis
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.modules.body import ModuleParts, module_body, shared_body
from transpiler.emit.python import formatting
from transpiler.emit.python.lower import Lowering
from transpiler.emit.rule_table import RULES
from transpiler.program import LineLink, Module, Unit
from transpiler.syntax.nodes import Span


def emit_program(
    analysis: Analysis,
    units: Sequence[Unit],
    *,
    links: bool,
    formatted: bool = True,
    observe: Callable[[Emitter], None] | None = None,
) -> list[Module]:
    """`observe` is shown each script's emitter, once its names are final."""
    facts, layout = analysis.facts, Layout(analysis)
    clashing: set[str] = set()
    clashing_members: set[str] = set()
    yielded: set[str] = set()  # clashing names that the script can see, and so keeps
    while True:
        # Which builtins and imports the code needs is known only once it has been written.
        names = Names(facts, analysis.solver, clashing, clashing_members)
        emitters = [Emitter(RULES, analysis, names, layout, unit) for unit in units]
        for e in emitters:
            e.imports.aliases = {x: e.module_alias(f"{x}_") for x in sorted(yielded)}
        bodies = [module_body(e) for e in emitters]
        found = {name for e in emitters for name in _clashes(e)}
        hidden = {name for e in emitters for name in e.hidden_by_members}
        if found <= yielded and hidden <= clashing_members:
            break
        clashing_members |= hidden
        yielded |= found & clashing
        clashing |= found
    if observe:
        for e in emitters:
            observe(e)
    modules = [
        _render(e, body, links, formatted)
        for e, body in zip(emitters, bodies, strict=True)
    ]
    shared = sorted({names.of(s) for s in facts.symbols if s.is_shared and s.uses})
    if shared and not facts.is_snippet:
        code = Lowering().module(shared_body(shared)).code
        if formatted:
            code = formatting.formatted(code, facts.options.line_length)
        modules.append(Module(layout.shared_module, code, None))
    return modules


def _clashes(e: Emitter) -> set[str]:
    """The script's names that would hide something that the generated code uses."""
    everywhere = set().union(*e.externals.values())
    found = set()
    for scope in e.layout.scopes[e.unit]:
        for symbol in (*scope.symbols.values(), *scope.free):
            if not e.names.has(symbol):
                continue
            is_module_wide = symbol.scope is None or (
                symbol.is_global and e.layout.is_at_module_level(symbol)
            )
            used = everywhere if is_module_wide else e.externals[symbol.scope or scope]
            if e.names.of(symbol) in used and not (
                symbol.is_shared and not symbol.declarations
            ):
                found.add(e.names.of(symbol))
    return found


def _render(e: Emitter, parts: ModuleParts, links: bool, formatted: bool) -> Module:
    below, above = Lowering(), Lowering()
    body = below.module(parts.code).code
    # Code that was simplified after it was built may have asked for imports in vain.
    e.imports.keep_only(formatting.names_in(body))
    heading = above.module([*parts.docstring, *e.imports.statements()]).code
    code = f"{heading}\n{body}"
    if formatted:
        code = formatting.formatted(code, e.options.line_length)
    module = Module(e.unit.module, code, e.unit.source.path, e.unit in e.facts.entries)
    module.runtime_names = e.imports.runtime_names()
    module.links = _links(code, above.origins + below.origins) if links else []
    return module


def _links(code: str, origins: Sequence[Span | None]) -> list[LineLink]:
    """Black changes no statement, so `ast` lists them as they were lowered."""
    statements: list[ast.stmt] = []
    try:
        with warnings.catch_warnings(action="ignore"):
            pending: list[ast.AST] = [ast.parse(code)]
    # Beyond Python's limits: whoever compiles it says so.
    except (
        SyntaxError,
        MemoryError,
    ):
        return []
    while pending:
        node = pending.pop()
        if isinstance(node, ast.stmt):
            statements.append(node)
        below = (
            child
            for child in ast.iter_child_nodes(node)
            if not isinstance(child, ast.expr)
        )
        pending += reversed(list(below))
    found = []
    for statement, origin in zip(statements, origins, strict=True):
        if origin:
            start = min(
                [
                    statement.lineno,
                    *(each.lineno for each in getattr(statement, "decorator_list", ())),
                ]
            )
            found.append(
                LineLink(
                    (origin.line, origin.end_line),
                    (start, statement.end_lineno or start),
                )
            )
    return found
