"""The scripts of a run, grouped into programs, and what is known of each program."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import astuple, replace
from pathlib import Path

from transpiler.analysis.resolve.imports import imports_first, split_programs
from transpiler.batch.discovery import Script
from transpiler.batch.fingerprint import file_digest, fingerprint
from transpiler.batch.jobs import Input, Job, Outcome, stub_label
from transpiler.batch.manifest import DiagnosticRecord, ModuleRecord, ProgramRecord
from transpiler.batch.naming import SHARED_SUFFIX
from transpiler.batch.reading import Text
from transpiler.batch.results import ScriptResult
from transpiler.codes import batch as codes
from transpiler.diagnostics import Diagnostic
from transpiler.options import Options


class Program:
    """Scripts that imports connect. `record` comes from a translation or the manifest."""

    def __init__(self, scripts: list[Script], options: Options) -> None:
        self.scripts = scripts
        self.record = ProgramRecord([], [])
        self.outcome: Outcome | None = None  # if it was translated in this run
        self._options = options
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
        return Job(inputs, self._options, links)

    def fingerprint(self) -> str:
        """Changes with anything that can change the translation or its record."""
        keys = [script.key for script in self.scripts]
        return fingerprint(keys, self.job(links=False).inputs, astuple(self._options))

    def accept(self, outcome: Outcome) -> None:
        self.outcome = outcome
        first = self.scripts[0]
        by_module = {script.module: script for script in self.scripts}
        for module in outcome.modules:
            entry = module.name.rstrip("_").removesuffix(SHARED_SUFFIX)
            owner = by_module.get(module.name) or by_module.get(entry, first)
            digest = file_digest(module.code.encode())
            self.record.modules.append(
                ModuleRecord(
                    module.name, owner.key, digest, sorted(module.runtime_names)
                )
            )
            if module.script is not None:
                module.script = str(owner.path)
        stubs = {stub_label(k): each for k, each in self._labelled.items() if each.stub}
        owners = self._labelled | stubs
        self.record.diagnostics = [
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

    @property
    def met_fault(self) -> bool:
        found = (each.code for each in self.record.diagnostics)
        return codes.INTERNAL_FAULT.id in found

    def results(self) -> Iterator[tuple[Script, ScriptResult]]:
        modules = {m.name: m for m in self.outcome.modules} if self.outcome else {}
        found: dict[str, list[DiagnosticRecord]] = {}
        for record in self.record.diagnostics:
            found.setdefault(record.script, []).append(record)
        for script in self.scripts:
            diagnostics = _diagnostics(script, found.get(script.key, []))
            yield script, ScriptResult(
                str(script.path),
                script.content.text,
                script.module,
                diagnostics,
                modules.get(script.module),
                script.place,
                script.dialect,
                self._options.bindings if script.bindings is None else script.bindings,
                {name: str(to.path) for name, to in script.imports.items() if to},
            )


def group_programs(scripts: list[Script], options: Options) -> list[Program]:
    """The order within a program depends on that program alone: libraries first."""
    by_name = sorted(scripts, key=lambda script: script.module)
    return [
        Program(imports_first(group, Script.libraries), options)
        for group in split_programs(by_name, Script.libraries)
    ]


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
