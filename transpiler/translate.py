"""From parsed scripts to Python modules. Nothing here reads or writes a file."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from transpiler.analysis.program import analyse, check
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import SymbolKind
from transpiler.analysis.typed.results import Analysis
from transpiler.codes.batch import IMPORT_FAILED
from transpiler.deep import with_deep_stack
from transpiler.diagnostics import Diagnostic
from transpiler.options import Options
from transpiler.program import Translation, Unit


def translate(
    units: Sequence[Unit],
    options: Options,
    *,
    links: bool = False,
    infers: bool = True,
    open_functions: bool = False,
    formatted: bool = True,
) -> Translation:
    """Translate one program: scripts that are connected by imports. It uses up their trees.

    Without `infers` every type counts as unknown, which must not change what it does.
    With `open_functions` the entry scripts' functions and classes take any value.
    Code that is only to be run need not be `formatted`, which spares loading black.
    """
    analysis = partial(analyse, infers=infers, open_functions=open_functions)
    return with_deep_stack(
        lambda: _translate(
            check(units, options), analysis, links=links, formatted=formatted
        )
    )


def translate_snippet(
    unit: Unit,
    options: Options,
    existing: Mapping[str, SymbolKind],
    *,
    meets_references: bool = False,
) -> Translation:
    """Translate text that is to run among the globals of a program in progress."""

    def run() -> Translation:
        facts = check([unit], options, existing, meets_references=meets_references)
        return _translate(facts, analyse, links=True, formatted=False)

    return with_deep_stack(run)


def laid_out(code: str, line_length: int) -> str:
    """Format code that was translated without `formatted`."""
    from transpiler.emit.python.formatting import formatted

    return with_deep_stack(lambda: formatted(code, line_length))


def _translate(
    facts: Facts,
    analysis: Callable[[Facts], Analysis],
    *,
    links: bool,
    formatted: bool,
) -> Translation:
    modules = []
    if sound := _without_failures(facts):
        from transpiler.emit.program import emit_program  # libcst loads slowly

        known = analysis(facts)
        sound = _without_failures(facts)  # types can contradict a stub
        modules = emit_program(known, sound, links=links, formatted=formatted)
    diagnostics = [
        diagnostic
        for unit in facts.units
        for diagnostic in sorted(facts.diagnostics[unit], key=_position)
    ]
    return Translation(modules, diagnostics)


def _position(diagnostic: Diagnostic) -> tuple[int, int]:
    return diagnostic.line, diagnostic.column


def _without_failures(facts: Facts) -> list[Unit]:
    """The scripts that have no error, and import none that has."""
    failed = {
        unit
        for unit in facts.units
        if any(each.is_error for each in facts.diagnostics[unit])
    }
    while True:
        before = len(failed)
        for unit in facts.units:
            for node, library in unit.imports.items():
                if library in failed and unit not in failed:
                    failed.add(unit)
                    message = f"skipped, because {library.source.path} has an error"
                    facts.report(
                        unit, IMPORT_FAILED, node, message, "correct that script first"
                    )
        if len(failed) == before:
            return [unit for unit in facts.units if unit not in failed]
