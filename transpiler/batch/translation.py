"""One job: parse its scripts, set the bad ones aside and translate the rest."""

import traceback
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable
from itertools import chain

from transpiler.analysis.resolve.imports import (
    importers_of,
    imports_first,
    script_imports,
    split_programs,
)
from transpiler.batch.acknowledging import unacknowledged
from transpiler.batch.jobs import Job, Outcome, Translator, stub_label
from transpiler.batch.loader import script_line
from transpiler.batch.outline import compile_error
from transpiler.batch.results import about_file
from transpiler.codes import batch as codes
from transpiler.diagnostics import Diagnostic
from transpiler.program import Module, Translation, Unit
from transpiler.source import Source
from transpiler.syntax import nodes as n
from transpiler.syntax.parser import parse
from transpiler.translate import translate

_START = n.Span(0, 0, 1, 1, 1, 1)


def run_job(job: Job, translator: Translator | None = None) -> Outcome:
    return _Run(job, translator or translate).finish()


class _Run:
    """Scripts go by their labels here."""

    def __init__(self, job: Job, translator: Translator) -> None:
        self._job = job
        self._translator = translator
        self._inputs = {each.label: each for each in job.inputs}
        self._sources = {i.label: Source(i.label, i.text or "") for i in job.inputs}
        self._unused_trees: dict[str, n.Script] = {}
        self._outcome = Outcome()

    def finish(self) -> Outcome:
        failed = [label for label in self._inputs if not self._parses(label)]
        pending = self._without(failed, list(self._inputs))
        for program in pending:  # grows
            if culprits := self._translate(program):
                pending += self._without(culprits, program)
        self._drop_acknowledged()
        return self._outcome

    def _drop_acknowledged(self) -> None:
        found: dict[str, list[Diagnostic]] = defaultdict(list)
        for each in self._outcome.diagnostics:
            found[each.path].append(each)
        for label, script in self._inputs.items():
            source = self._sources[label]
            found[label] = unacknowledged(source, script.dialect, found[label])
        self._outcome.diagnostics = list(chain.from_iterable(found.values()))

    def _libraries(self, label: str) -> Iterable[str]:
        return self._inputs[label].imports.values()

    def _parses(self, label: str) -> bool:
        script = self._inputs[label]
        if script.text is None:
            return False
        try:
            tree, diagnostics = parse(self._sources[label], script.dialect)
        except Exception as fault:
            self._report_fault(label, fault)
            return False
        self._unused_trees[label] = tree
        self._outcome.diagnostics += diagnostics
        return not any(each.is_error for each in diagnostics)

    def _take_tree(self, label: str) -> n.Script:
        """A tree that the translator, which may rewrite it, has not seen."""
        tree = self._unused_trees.pop(label, None)
        return tree or parse(self._sources[label], self._inputs[label].dialect)[0]

    def _without(self, failed: list[str], labels: list[str]) -> list[list[str]]:
        """The programs left without some scripts and their importers, who are told."""
        importers = importers_of(labels, self._libraries)
        causes = {label: label for label in failed}
        queue = list(failed)
        for library in queue:  # grows
            for label in importers[library]:
                if label not in causes:
                    causes[label] = causes[library]
                    self._report_import(label, library, causes[library])
                    queue.append(label)
        rest = [label for label in labels if label not in causes]
        return split_programs(rest, self._libraries)

    def _translate(self, program: list[str]) -> list[str]:
        """Add a program's modules to the outcome, or return the scripts to blame."""
        result = self._attempt(program, links=self._job.links)
        if isinstance(result, Exception):
            return self._blame(program, result)
        refusals = {
            m.name: e for m in result.modules if (e := compile_error(m.code.encode()))
        }
        if refusals:
            return self._report_refusals(program, refusals)
        self._outcome.modules += result.modules
        self._outcome.diagnostics += result.diagnostics
        return []

    def _attempt(self, program: list[str], *, links: bool) -> Translation | Exception:
        try:
            return self._translator(
                self._units(program), self._job.options, links=links
            )
        except Exception as fault:
            return fault

    def _units(self, program: list[str]) -> list[Unit]:
        units = {}
        for label in program:
            script, tree = self._inputs[label], self._take_tree(label)
            source = self._sources[label]
            units[label] = Unit(
                source, tree, script.module, {}, script.dialect, script.place
            )
            units[label].bindings = script.bindings
            if script.stub is not None:
                units[label].stub = Source(stub_label(label), script.stub)
        for label, unit in units.items():
            for node, library in self._imports(label, unit.tree):
                unit.imports[node] = units[library]
        return list(units.values())

    def _imports(self, label: str, tree: n.Script) -> list[tuple[n.Import, str]]:
        script = self._inputs[label]
        nodes = script_imports(tree, script.dialect) if script.imports else []
        found = ((node, script.imports.get("::".join(node.path))) for node in nodes)
        return [(node, library) for node, library in found if library]

    def _blame(self, program: list[str], fault: Exception) -> list[str]:
        """Find the first script, libraries first, with which the translator fails."""
        order = imports_first(program, self._libraries)

        def fails(last: int) -> bool:
            labels = imports_first(order[: last + 1], self._libraries)
            return any(
                isinstance(self._attempt(part, links=self._job.links), Exception)
                for part in split_programs(labels, self._libraries)
            )

        culprit = order[bisect_left(range(len(order) - 1), True, key=fails)]
        self._report_fault(culprit, fault)
        return [culprit]

    def _report_fault(self, label: str, fault: Exception) -> None:
        summary = f"{type(fault).__name__}: {fault}".splitlines()[0][:200]
        message = f"internal fault while converting this script ({summary})"
        fix = "run with --debug for the traceback, and please report it"
        self._outcome.diagnostics.append(
            about_file(codes.INTERNAL_FAULT, label, message, fix)
        )
        self._outcome.tracebacks.append("".join(traceback.format_exception(fault)))

    def _report_import(self, label: str, library: str, cause: str) -> None:
        imports = self._imports(label, self._take_tree(label))
        span = next(node.span for node, found in imports if found == library)
        message = f"skipped, because {cause} has an error"
        if cause != library:
            message += f" and is imported through {library}"
        diagnostic = self._sources[label].diagnose(codes.IMPORT_FAILED, span, message)
        self._outcome.diagnostics.append(diagnostic)

    def _report_refusals(
        self, program: list[str], refusals: dict[str, Exception]
    ) -> list[str]:
        culprits = [each for each in program if self._inputs[each].module in refusals]
        if not culprits:  # it is the shared-state module
            self._report_fault(program[-1], next(iter(refusals.values())))
            return program[-1:]
        linked = self._attempt(program, links=True)
        modules = [] if isinstance(linked, Exception) else linked.modules
        by_name = {module.name: module for module in modules}
        for label in culprits:
            name = self._inputs[label].module
            self._report_refusal(label, by_name.get(name), refusals[name])
        return culprits

    def _report_refusal(
        self, label: str, module: Module | None, error: Exception
    ) -> None:
        reason, python_line = "it is nested too deeply", 1
        if isinstance(error, SyntaxError):
            if not error.msg.startswith("too many"):
                return self._report_fault(label, error)
            reason, python_line = error.msg, error.lineno or 1
        line = (module and script_line(module, python_line)) or 1
        diagnostic = self._sources[label].diagnose(
            codes.BEYOND_PYTHON,
            _START._replace(line=line, end_line=line),
            f"Python cannot compile the translation: {reason}",
            "move the inner part into a function of its own",
        )
        self._outcome.diagnostics.append(diagnostic)
