"""The scripts of a run, grouped into programs, and what is known of each program."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import astuple, replace
from pathlib import Path

from transpiler.analysis.resolve.imports import imports_first, split_programs
from transpiler.batch.discovery import Discovery
from transpiler.batch.fingerprint import file_digest, fingerprint
from transpiler.batch.jobs import Input, Job, Outcome, stub_label
from transpiler.batch.manifest import DiagnosticRecord, ModuleRecord, ProgramRecord
from transpiler.batch.naming import SHARED_SUFFIX
from transpiler.batch.reading import Text
from transpiler.batch.results import Conversion, ScriptResult
from transpiler.batch.scripts import Script
from transpiler.codes import batch as codes
from transpiler.codes.checks import MISSING_IMPORT
from transpiler.diagnostics import Diagnostic
from transpiler.options import Options


class Program:
    """Scripts that imports connect. `record` comes from a translation or the manifest."""

    def __init__(self, scripts: list[Script], options: Options) -> None:
        self.scripts = scripts
        self.record = ProgramRecord([], [])
        self.outcome: Outcome | None = None  # if it was translated in this run
        self.code: dict[str, str] = {}  # then also this, by module name
        self.diagnostics: dict[str, list[DiagnosticRecord]] = {}  # by key
        self.options = options
        self._labelled: dict[str, Script] = {}
        for script in scripts:
            is_taken = script.place in self._labelled
            label = f"{script.place} ({script.module})" if is_taken else script.place
            self._labelled[label] = script

    def job(self, *, links: bool) -> Job:
        labels = {script: label for label, script in self._labelled.items()}
        inputs = []
        for script, label in labels.items():
            is_unread = any(each.is_error for each in _problems(script))
            inputs.append(
                Input(
                    label,
                    script.place,
                    script.module,
                    script.dialect,
                    None if is_unread else script.content.text,
                    {name: labels[to] for name, to in script.imports.items() if to},
                    script.stub.content.text if script.stub else None,
                    script.bindings,
                )
            )
        return Job(inputs, self.options, links)

    def fingerprint(self) -> str:
        """Changes with anything that can change the translation or its record."""
        keys = [script.key for script in self.scripts]
        return fingerprint(keys, self.job(links=False).inputs, astuple(self.options))

    def accept(self, outcome: Outcome) -> None:
        self.outcome, modules = outcome, []
        self.code = {module.name: module.code for module in outcome.modules}
        first = self.scripts[0]
        by_module = {script.module: script for script in self.scripts}
        for module in outcome.modules:
            entry = module.name.rstrip("_").removesuffix(SHARED_SUFFIX)
            owner = by_module.get(module.name) or by_module.get(entry, first)
            digest = file_digest(module.code.encode())
            modules.append(
                ModuleRecord(
                    module.name, owner.key, digest, sorted(module.runtime_names)
                )
            )
            if module.script is not None:
                module.script = str(owner.path)
        stubs = {stub_label(k): each for k, each in self._labelled.items() if each.stub}
        owners = self._labelled | stubs
        diagnostics = [
            DiagnosticRecord(
                owners.get(each.path, first).key,
                each.line,
                each.column,
                each.length,
                each.code,
                each.rank,
                each.message,
                each.fix,
                each.path in stubs,
            )
            for each in outcome.diagnostics
        ]
        self.reuse(ProgramRecord(modules, diagnostics))

    def reuse(self, record: ProgramRecord) -> None:
        self.record = record
        self.diagnostics = defaultdict(list)
        for each in record.diagnostics:
            self.diagnostics[each.script].append(each)

    def failed(self) -> list[Script]:
        """The scripts that have no module."""
        names = {module.name for module in self.record.modules}
        return [script for script in self.scripts if script.module not in names]

    @property
    def met_fault(self) -> bool:
        found = (each.code for each in self.record.diagnostics)
        return codes.INTERNAL_FAULT.id in found

    def results(self) -> Iterator[tuple[Script, ScriptResult]]:
        modules = {m.name: m for m in self.outcome.modules} if self.outcome else {}
        for script in self.scripts:
            diagnostics = _diagnostics(script, self.diagnostics[script.key])
            yield script, ScriptResult(
                str(script.path),
                script.content.text,
                script.module,
                diagnostics,
                modules.get(script.module),
                script.place,
                script.dialect,
                self.options.bindings if script.bindings is None else script.bindings,
                {name: str(to.path) for name, to in script.imports.items() if to},
            )


def group_programs(scripts: list[Script], options: Options) -> list[Program]:
    """The order within a program depends on that program alone: libraries first."""
    by_name = sorted(scripts, key=lambda script: script.module)
    return [
        Program(imports_first(group, Script.libraries), options)
        for group in split_programs(by_name, Script.libraries)
    ]


def collect(
    discovery: Discovery,
    programs: Sequence[Program],
    result: Conversion,
    earlier: Sequence[Program] = (),
) -> None:
    """Fill in the result. A script with an error may be only in an `earlier` round."""
    found: dict[str, ScriptResult] = {}
    retired: dict[str, ScriptResult] = {}
    for program in dict.fromkeys([*earlier, *programs]):
        for script, own in program.results():
            own.diagnostics = [
                _with_import_path(d, script, discovery) for d in own.diagnostics
            ]
            (retired if script.is_recalled else found)[script.key] = own
        result.tracebacks += program.outcome.tracebacks if program.outcome else ()
    for program in programs:
        recalled = {script.module for script in program.scripts if script.is_recalled}
        modules = program.outcome.modules if program.outcome else ()
        result.modules += [module for module in modules if module.name not in recalled]
    result.scripts += [found[script.key] for script in discovery.scripts]
    result.retired += [own for key, own in retired.items() if key not in found]
    result.file_diagnostics += discovery.problems


def _with_import_path(
    error: Diagnostic, script: Script, discovery: Discovery
) -> Diagnostic:
    """Name the flag that finds a missing import, if that lies elsewhere in the sources."""
    if error.code != MISSING_IMPORT.id:
        return error
    for name in script.imports:
        is_meant = f" {name.replace('::', '/')}.add " in error.message
        if is_meant and (folders := discovery.folders_with(name)):
            flags = " or ".join(f"`-I {_quoted(folder)}`" for folder in folders[:5])
            return replace(error, fix=f"it is elsewhere in the sources: pass {flags}")
    return error


def _quoted(path: Path) -> str:
    return f'"{path}"' if " " in str(path) else str(path)


def _problems(script: Script) -> list[Diagnostic]:
    """What was wrong with reading a script and its stub."""
    contents = [script.content, *([script.stub.content] if script.stub else [])]
    return [each.problem for each in contents if each.problem]


def _diagnostics(script: Script, records: list[DiagnosticRecord]) -> list[Diagnostic]:
    own = [each for each in records if not each.in_stub]
    found = _located(script.path, script.content, own)
    if script.stub:
        found += _located(*script.stub, [each for each in records if each.in_stub])
    return found


def _located(
    file: Path, content: Text, records: list[DiagnosticRecord]
) -> list[Diagnostic]:
    text, problem = content
    path = str(file)
    found = [problem] if problem else []
    found += [
        Diagnostic(
            path, r.line, r.column, r.code, r.rank, r.message, r.fix, "", r.length
        )
        for r in records
    ]
    lines = dict(enumerate(text.split("\n"), 1)) if found else {}
    found.sort(key=lambda each: (each.line, each.column))
    return [
        (
            each
            if each.code == codes.INTERNAL_FAULT.id  # its line is unknown
            else replace(each, source_line=lines.get(each.line, ""))
        )
        for each in found
    ]
