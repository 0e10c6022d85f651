"""Running every analysis on a program, in order."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from transpiler.analysis.infer import infer
from transpiler.analysis.infer.null_fields import fields_starting_null
from transpiler.analysis.resolve.cultures import check_calendars
from transpiler.analysis.resolve.desugar import prepare
from transpiler.analysis.resolve.dotnet import resolve_externals
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.global_homes import settle_storage
from transpiler.analysis.resolve.labels import resolve_jumps
from transpiler.analysis.resolve.line_ends import check_line_ends
from transpiler.analysis.resolve.ref_arguments import find_references
from transpiler.analysis.resolve.resolve import report_undefined, resolve
from transpiler.analysis.resolve.symbols import SymbolKind
from transpiler.analysis.typed.capture import Capture
from transpiler.analysis.typed.differences import warn_about_differences
from transpiler.analysis.typed.dotnet_uses import check_dotnet_uses
from transpiler.analysis.typed.effects import EffectAnalysis
from transpiler.analysis.typed.generic_classes import class_variables
from transpiler.analysis.typed.plain_collections import Natives
from transpiler.analysis.typed.raising import Raising
from transpiler.analysis.typed.references import returned_references
from transpiler.analysis.typed.results import Analysis
from transpiler.analysis.typed.splitting import split_reused_variables
from transpiler.analysis.typed.struct_names import StructClasses
from transpiler.options import Options
from transpiler.program import Unit


def check(
    units: Sequence[Unit],
    options: Options,
    existing: Mapping[str, SymbolKind] | None = None,
    *,
    meets_references: bool = False,
) -> Facts:
    """Resolve names and find the static faults.

    `existing` marks a snippet: text that runs among globals that are already there.
    """
    imported = {library for unit in units for library in unit.imports.values()}
    entries = [unit for unit in units if unit not in imported] or [units[0]]
    facts = Facts(_libraries_first([*entries, *units]), entries, options)
    facts.is_snippet, facts.meets_references = existing is not None, meets_references
    prepare(facts)
    resolve_jumps(facts)
    space = resolve(facts, existing or {})
    resolve_externals(facts, space)
    find_references(facts)
    settle_storage(facts, space)
    report_undefined(facts)
    check_line_ends(facts)
    check_calendars(facts)
    return facts


def analyse(
    facts: Facts, *, infers: bool = True, open_functions: bool = False
) -> Analysis:
    null_fields = fields_starting_null(facts)
    solver = infer(
        facts,
        null_fields,
        disabled=not infers,
        open_functions=open_functions,
    )
    check_dotnet_uses(facts, solver)
    split_reused_variables(facts, solver)
    raising = Raising(facts, solver)
    returning = {
        scope: returned
        for scope in solver.signatures
        if (returned := returned_references(facts, raising, scope))
    }
    effects = EffectAnalysis(facts, solver)
    analysis = Analysis(
        facts,
        solver,
        effects,
        Capture(facts, solver),
        raising,
        Natives(facts, solver, raising),
        null_fields,
        returning,
        StructClasses(facts, solver),
        class_variables(solver),
    )
    warn_about_differences(analysis)
    return analysis


def _libraries_first(roots: Sequence[Unit]) -> list[Unit]:
    ordered: list[Unit] = []
    seen: set[Unit] = set()
    pending = [(unit, False) for unit in reversed(roots)]
    while pending:
        unit, is_ready = pending.pop()
        if is_ready:
            ordered.append(unit)
        elif unit not in seen:
            seen.add(unit)
            pending.append((unit, True))
            pending += [(library, False) for library in reversed(unit.imports.values())]
    return ordered
