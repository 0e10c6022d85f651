"""One run on an output folder: translate what has changed, and bring the files in line."""

from __future__ import annotations

from collections.abc import Collection

from transpiler.analysis.resolve.imports import imports_first
from transpiler.batch import runtime, tidying
from transpiler.batch.discovery import Discovery
from transpiler.batch.manifest import Role, ScriptRecord
from transpiler.batch.naming import module_name
from transpiler.batch.output import Output
from transpiler.batch.programs import Program, collect, group_programs
from transpiler.batch.progress import Progress, translate_all
from transpiler.batch.proposal import Proposal, text_of
from transpiler.batch.recalling import with_recalled
from transpiler.batch.results import Conversion
from transpiler.batch.settings import Settings
from transpiler.codes import batch as codes


class Update:
    def __init__(
        self, settings: Settings, output: Output, progress: Progress, *, details: bool
    ) -> None:
        self._settings = settings
        self._output = output
        self._manifest = output.manifest
        self._progress = progress
        self._details = details
        self._discovery = Discovery(settings, output.manifest)
        self._history = self._discovery.history
        self._programs: dict[str, Program] = {}  # all of this run, by fingerprint

    def run(self, result: Conversion) -> None:
        self._forget_deleted_files()
        self._discovery.run()
        staying = self._staying()
        first = final = self._translate(staying)
        failed = {s.key for p in first for s in p.failed() if not s.is_recalled}
        self._remember_what_was_seen()
        if any(self._history.text(key) is not None for key in failed):
            final = self._translate(staying, failed)
        self._run_jobs(list(filter(self._lacks_text, final)))
        collect(self._discovery, final, result, earlier=first)

        sync = Proposal(self._discovery, self._output, final).make(staying)
        sync.run()
        if not self._output.is_unwritable:
            self._report_outdated(failed)
            self._settle_orphans(staying, {step.name for step in sync.steps.values()})
            self._settle_runtime(final, result)
            tidying.update_packages(self._output, self._settings.prune)
        self._forget_what_is_unused()
        self._output.finish()

    def _staying(self) -> set[str]:
        """The absent scripts whose modules `--prune`, if it is given, must leave."""
        output, files = self._output, self._history.module_files()
        absent = files.keys() & self._discovery.absent
        if not self._settings.prune:
            return absent
        edited = {name for name in files.values() if not output.is_unedited(name)}
        imported = tidying.imported_by(output, edited | output.foreign)
        return {
            key
            for key in absent
            if files[key] in edited or module_name(files[key]) in imported
            # A source outside this run's may be gone because its whole tree is migrated.
            or (
                self._history.records[key].is_source
                and not self._history.is_under_sources(key)
            )
        }

    # Translating

    def _translate(
        self, staying: set[str], failed: Collection[str] = ()
    ) -> list[Program]:
        """The programs that still have a script, each with its record."""
        scripts = with_recalled(self._discovery, staying, failed)
        programs, stale = [], []
        for program in group_programs(scripts, self._settings.options):
            if all(script.is_recalled for script in program.scripts):
                continue
            if (key := program.fingerprint()) not in self._programs:
                self._programs[key] = program
                if key in self._manifest.programs and not self._details:
                    program.reuse(self._manifest.programs[key])
                else:
                    stale.append(program)
            programs.append(self._programs[key])
        self._run_jobs(stale)
        return programs

    def _run_jobs(self, programs: list[Program]) -> None:
        translate_all(programs, self._settings, self._progress, links=self._details)
        if programs:
            self._progress = Progress()  # a second round would seem to start over

    def _lacks_text(self, program: Program) -> bool:
        texts = (
            text_of(program, each, self._output) for each in program.record.modules
        )
        return None in texts

    # Files that are not generated in this run

    def _report_outdated(self, failed: Collection[str]) -> None:
        files = self._history.module_files()
        for script in self._discovery.scripts:
            if script.key in failed and script.key in files:
                message = f"left from an earlier run, since {script.path} has an error"
                self._output.say(codes.OUTDATED, files[script.key], message)

    def _settle_orphans(self, staying: set[str], generated: set[str]) -> None:
        history, absent = self._history, set(self._discovery.absent)
        living = {script.key for script in self._discovery.scripts}
        importers = imports_first([*living, *staying], history.libraries)
        imported = {library for key in importers for library in history.libraries(key)}
        reasons, removable = {}, set()
        for name, file in self._output.files.items():
            key = file.script
            if key not in living and key not in absent:
                continue
            if file.role is not Role.MODULE and name not in generated:
                is_idle = file.role is Role.LEFTOVER or not self._is_mentioned(name)
                reasons[name] = "it is no longer generated" if is_idle else ""
                removable.add(name)
            elif file.role is Role.MODULE and key in absent:
                reasons[name] = self._why_absent(key, key in imported)
                if key not in imported and key not in staying:
                    removable.add(name)
        tidying.settle_orphans(self._output, reasons, removable, self._settings.prune)

    def _why_absent(self, key: str, is_imported: bool) -> str:
        path = self._history.path(key)
        if self._history.is_gone(key):
            return f"its script {path} is gone"
        if self._history.records[key].is_source:
            return f"its script {path} is excluded"
        return "" if is_imported else f"no script imports {path} any more"

    def _is_mentioned(self, shared: str) -> bool:
        word = module_name(shared).rpartition(".")[2]
        files = self._output.files.values()
        return any(
            f.text is None or word in f.text for f in files if f.role is Role.MODULE
        )

    def _settle_runtime(self, programs: list[Program], result: Conversion) -> None:
        settings, discovery = self._settings, self._discovery
        if settings.standalone:
            tidying.update_runtime(self._output)
            modules = [each for program in programs for each in program.record.modules]
            result.file_diagnostics += runtime.missing_libraries(
                modules, settings.options.culture, self._output.path("")
            )
        else:
            # The modules of other runs may still rely on the copy.
            is_whole = len(self._manifest.scripts) == len(discovery.scripts) + len(
                discovery.absent
            )
            tidying.settle_runtime(self._output, settings.prune and is_whole)

    # The manifest

    def _forget_deleted_files(self) -> None:
        for name in list(filter(self._output.is_missing, self._output.files)):
            del self._output.files[name]
        history = self._history
        history.forget_unneeded(
            [key for key in history.records if not history.is_gone(key)]
        )

    def _remember_what_was_seen(self) -> None:
        """Record the scripts as they are. What they were converted from changes later."""
        records, package = self._manifest.scripts, self._settings.options.package
        for key, program in self._programs.items():
            for script in (each for each in program.scripts if not each.is_recalled):
                old = records.get(script.key)
                home = script.place, package, script.module
                if old and old.converted:
                    home = old.place, old.package, old.module
                records[script.key] = ScriptRecord(
                    *home,
                    script.is_source,
                    script.fingerprint,
                    list(script.imports),
                    key,
                    old.converted if old else None,
                )

    def _forget_what_is_unused(self) -> None:
        manifest, living = self._manifest, [s.key for s in self._discovery.scripts]
        self._history.forget_unneeded(living)
        others = manifest.scripts.keys() - living - set(self._discovery.absent)
        used = {manifest.scripts[key].program for key in others}
        manifest.programs = {k: r for k, r in manifest.programs.items() if k in used}
        manifest.programs |= {
            k: p.record for k, p in self._programs.items() if not p.met_fault
        }
