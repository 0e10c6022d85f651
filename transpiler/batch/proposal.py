"""From translated programs to the steps that would bring the output in line with them."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from transpiler.analysis.resolve.imports import imports_first
from transpiler.batch.discovery import Discovery
from transpiler.batch.manifest import (
    FileRecord,
    ModuleRecord,
    Role,
    ScriptRecord,
    Snapshot,
)
from transpiler.batch.naming import module_file
from transpiler.batch.output import Output
from transpiler.batch.planning import Step
from transpiler.batch.programs import Program
from transpiler.batch.scripts import Script
from transpiler.batch.sync import Frozen, Sync
from transpiler.codes.base import Rank


def text_of(program: Program, module: ModuleRecord, output: Output) -> str | None:
    """A module's text, from this run's translation or else from the manifest."""
    if program.outcome:
        return program.code[module.name]
    file = output.files.get(module_file(module.name))
    return file.text if file and file.sha256 == module.sha256 else None


class Proposal:
    def __init__(
        self, discovery: Discovery, output: Output, programs: list[Program]
    ) -> None:
        self._history = discovery.history
        self._absent = discovery.absent
        self._living = {script.key: script for script in discovery.scripts}
        self._output = output
        self._programs = programs
        self._scripts = {s.key: s for program in programs for s in program.scripts}
        self._files = self._history.module_files()
        self._sync = Sync(output, self._files)
        self._moving = {
            key
            for key, script in self._living.items()
            if key in self._files and self._files[key] != module_file(script.module)
        }

    def make(self, staying: Collection[str]) -> Sync:
        """`staying` are the absent scripts whose modules must go on working."""
        sync = self._sync
        for program in self._programs:
            self._add_program(program)
        for key in (*self._living, *self._absent):
            before = after = self._history.libraries(key)
            if key in sync.steps:
                after = list(self._scripts[key].library_keys().values())
            elif key in self._living or key in staying:
                self._freeze_unknown(key)
            sync.ties.add(key, before=before, after=after)
        return sync

    def _add_program(self, program: Program) -> None:
        modules = {module.name: module for module in program.record.modules}
        for script in program.scripts:
            module = modules.pop(script.module, None)
            if script.is_recalled and script.key in self._living:
                self._check_broken(script, module)
            elif script.is_recalled and not self._still_fits(script, program, module):
                continue
            elif module:
                self._add_module(script, program, module)
        for module in modules.values():  # of shared state
            step = self._step(program, module, Role.SHARED)
            known = self._output.files.get(step.name)
            step.origin = step.name if known and known.role is Role.SHARED else ""
            self._sync.steps[step.name] = self._output.planner.plan(step)
            for script in program.scripts:
                self._sync.ties.add(script.key, after=[step.name])

    def _step(self, program: Program, module: ModuleRecord, role: Role) -> Step:
        text = text_of(program, module, self._output)
        assert text is not None
        record = FileRecord(role, module.script, module.sha256, text)
        return Step(module_file(module.name), record, text.encode())

    def _add_module(
        self, script: Script, program: Program, module: ModuleRecord
    ) -> None:
        step = self._step(program, module, Role.MODULE)
        step.origin, step.is_retired = (
            self._files.get(script.key, ""),
            script.is_recalled,
        )
        self._sync.steps[script.key] = self._output.planner.plan(step, self._moving)
        self._sync.records[script.key] = self._record(script, program)
        if step.displaces:
            self._sync.ties.add(step.displaces, before=[script.key])

    def _record(self, script: Script, program: Program) -> ScriptRecord:
        snapshot = Snapshot(
            script.content.text,
            script.stub.content.text if script.stub else None,
            script.dialect,
            None if script.bindings is None else list(script.bindings),
            script.library_keys(),
            list(_faults(script, program)),
        )
        return replace(
            self._history.records[script.key],
            place=script.place,
            package=program.options.package,
            module=script.module,
            converted=snapshot,
        )

    # Modules that cannot be generated from a script

    def _changed_libraries(self, key: str) -> list[Script]:
        keys = imports_first(self._history.libraries(key), self._history.libraries)
        found = (self._scripts[each] for each in keys if each in self._scripts)
        return [s for s in found if s.content.text != self._history.text(s.key)]

    def _check_broken(self, script: Script, module: ModuleRecord | None) -> None:
        """Its module is never touched, and its author may be changing its libraries."""
        name = self._files.get(script.key)
        now = name and (name, self._output.files[name].sha256)
        fits = module and now == (module_file(module.name), module.sha256)
        if not fits or self._changed_libraries(script.key):
            self._freeze_broken(script.key)

    def _freeze_broken(self, key: str) -> None:
        if key in self._files:
            module, path = self._output.path(self._files[key]), self._living[key].path
            reason = f"{module} must go on working, and {path} has an error"
            self._sync.frozen[key] = Frozen(reason, "correct that script")

    def _still_fits(
        self, script: Script, program: Program, module: ModuleRecord | None
    ) -> bool:
        """Whether a retired script has no new fault with today's libraries."""
        known = self._history.snapshot(script.key).notes
        faults = [
            text for each, text in _faults(script, program).items() if each not in known
        ]
        name = self._files.get(script.key)
        is_accepted = name is None or self._output.planner.is_resolved(name)
        if module and (
            is_accepted or not faults or not self._changed_libraries(script.key)
        ):
            return True
        why = (
            f"would no longer work: {faults[0] if faults else 'an import has an error'}"
        )
        self._freeze_retired(
            script.key, why, "keep in the library what that module uses"
        )
        return False

    def _freeze_unknown(self, key: str) -> None:
        """Freeze a module whose script could not take part in the translation."""
        script = self._scripts.get(key)
        if key not in self._living:
            if self._history.text(key) is None:
                why = "may depend on it, and the text of its script is not known"
                self._freeze_retired(key, why, "put the script back for one run")
        elif self._history.text(key) is None or (script and not script.is_recalled):
            self._freeze_broken(key)

    def _freeze_retired(self, key: str, why: str, remedy: str) -> None:
        if (name := self._files.get(key)) is None:
            return
        if self._output.planner.is_resolved(name):
            del (
                self._files[key],
                self._output.files[name],
            )  # it is the user's from now on
            return
        resolving = self._output.planner.resolving(name)
        fix = (
            f"{remedy}; or adapt the module by hand and pass {resolving}; or delete it"
        )
        self._sync.frozen[key] = Frozen(f"{self._output.path(name)} {why}", fix)


def _faults(script: Script, program: Program) -> dict[str, str]:
    """A script's errors and notes that need action: their messages, by place and code."""
    return {
        f"{each.line}:{each.column} {each.code}": each.message
        for each in program.diagnostics[script.key]
        if each.rank in (Rank.ERROR, Rank.ACTION)
    }
