"""A whole run: find the scripts, translate what has changed, update the output."""

from contextlib import ExitStack, suppress

from transpiler.batch import standalone
from transpiler.batch.discovery import Discovery, Script, check_paths
from transpiler.batch.folder import OutputFolder
from transpiler.batch.jobs import Translator
from transpiler.batch.manifest import (
    MANIFEST_NAME,
    DamagedManifestError,
    Manifest,
    NewerManifestError,
    ScriptRecord,
    parse_manifest,
)
from transpiler.batch.naming import module_file
from transpiler.batch.programs import Program, group_programs
from transpiler.batch.reading import Text
from transpiler.batch.results import Conversion, ScriptResult, about_file
from transpiler.batch.settings import Settings, UsageError
from transpiler.batch.sync import Sync, Wanted
from transpiler.codes import batch as codes


class Progress:
    """Hears how a run is going. This one tells nobody."""

    def waiting(self) -> None:
        """Another run is using the output folder."""

    def start(self, scripts: int) -> None:
        """So many scripts need translating."""

    def advance(self, scripts: int) -> None:
        """So many more are done."""


def convert_in_memory(
    settings: Settings, text: tuple[str, Text] | None = None, *, links: bool = False
) -> Conversion:
    """Translate the sources, or a named text, and write nothing."""
    check_paths(settings)
    discovery = Discovery(settings, Manifest())
    if text:
        discovery.add_text(*text)
    discovery.run()
    programs = group_programs(discovery.scripts, settings.options)
    _translate(programs, settings, Progress(), links=links)
    result = Conversion()
    _collect(discovery, programs, result)
    result.ignore(settings.ignored)
    return result


def convert_with(
    translator: Translator, settings: Settings, text: tuple[str, Text] | None = None
) -> Conversion:
    """Translate the sources, or a named text, in this process and with line links."""
    from transpiler.batch.translation import run_job

    discovery = Discovery(settings, Manifest())
    if text:
        discovery.add_text(*text)
    discovery.run()
    programs = group_programs(discovery.scripts, settings.options)
    for program in programs:
        program.accept(run_job(program.job(links=True), translator))
    result = Conversion()
    _collect(discovery, programs, result)
    result.ignore(settings.ignored)
    return result


def convert_to_folder(
    settings: Settings,
    progress: Progress | None = None,
    *,
    details: bool = False,
) -> Conversion:
    """Bring the output folder up to date.

    With `details`, unchanged programs are translated too, so that every script's result
    has its module and that module its links.
    """
    if (output := settings.output) is None:
        raise UsageError("name the output folder with -o OUT")
    check_paths(settings)
    progress = progress or Progress()
    folder, result = OutputFolder(output), Conversion()
    with ExitStack() as stack:
        try:
            if settings.writes:
                stack.enter_context(folder.locked(progress.waiting))
        except OSError as error:
            message = f"cannot use the output folder: {error.strerror}"
            result.file_diagnostics.append(
                about_file(codes.UNWRITABLE, output, message)
            )
            return result
        if manifest := _load_manifest(folder, settings, result):
            _Update(settings, folder, manifest, result).run(progress, details)
    result.ignore(settings.ignored)
    return result


def _load_manifest(
    folder: OutputFolder, settings: Settings, result: Conversion
) -> Manifest | None:
    path, data = folder.root / MANIFEST_NAME, None
    try:
        data = folder.read(MANIFEST_NAME)
        return Manifest() if data is None else parse_manifest(data)
    except NewerManifestError as error:
        if not settings.force:
            message = f"written by a newer addy2py ({error}), so nothing is converted"
            fix = "upgrade addy2py, or start afresh with --force"
            problem = about_file(codes.NEWER_MANIFEST, path, message, fix)
            result.file_diagnostics.append(problem)
            return None
    except (DamagedManifestError, OSError):
        message = "the manifest is damaged, so no file counts as written by addy2py"
        result.file_diagnostics.append(
            about_file(codes.DAMAGED_MANIFEST, path, message)
        )
    if data and settings.writes:
        with suppress(OSError):
            folder.write(f"{MANIFEST_NAME}.bak", data)
    return Manifest()


def _translate(
    programs: list[Program], settings: Settings, progress: Progress, *, links: bool
) -> None:
    if not programs:
        return
    from transpiler.batch.workers import run_jobs

    progress.start(sum(len(program.scripts) for program in programs))
    jobs = [program.job(links=links) for program in programs]
    for number, outcome in run_jobs(jobs, settings.jobs):
        programs[number].accept(outcome)
        progress.advance(len(programs[number].scripts))


def _collect(
    discovery: Discovery, programs: list[Program], result: Conversion
) -> dict[str, ScriptResult]:
    """Fill in the result, and give each script's part of it by key."""
    found: dict[Script, ScriptResult] = {}
    for program in programs:
        found.update(program.results())
        if program.outcome:
            result.modules += program.outcome.modules
            result.tracebacks += program.outcome.tracebacks
    by_key = {script.key: found[script] for script in discovery.scripts}
    result.scripts += by_key.values()
    result.file_diagnostics += discovery.problems
    return by_key


class _Update:
    """One run on an output folder."""

    def __init__(
        self,
        settings: Settings,
        folder: OutputFolder,
        manifest: Manifest,
        result: Conversion,
    ) -> None:
        self._settings = settings
        self._folder = folder
        self._manifest = manifest
        self._result = result
        self._discovery = Discovery(settings, manifest)
        self._sync = Sync(folder, manifest, settings, result)

    def run(self, progress: Progress, details: bool) -> None:
        self._discovery.run()
        groups = group_programs(self._discovery.scripts, self._settings.options)
        programs = {program.fingerprint(): program for program in groups}
        stale = [p for key, p in programs.items() if details or not self._reuse(key, p)]
        _translate(stale, self._settings, progress, links=details)
        scripts = _collect(self._discovery, groups, self._result)

        wanted = self._wanted(groups)
        self._spare_libraries(programs, scripts)
        obsolete = self._obsolete(wanted, scripts)
        self._sync.plan(wanted, obsolete, self._discovery.bystanders)
        self._remember(programs)
        self._sync.apply()
        if self._settings.writes:
            self._forget(scripts)
            self._sync.save_manifest()

    def _reuse(self, key: str, program: Program) -> bool:
        record = self._manifest.programs.get(key)
        if record is None or any(
            self._sync.needs_data(module_file(module.name), module.sha256)
            for module in record.modules
        ):
            return False
        program.record = record
        return True

    def _wanted(self, programs: list[Program]) -> dict[str, Wanted]:
        modules = [module for program in programs for module in program.record.modules]
        data = {module.name: module.code.encode() for module in self._result.modules}
        wanted = {
            module_file(each.name): Wanted(
                each.script, each.sha256, data.get(each.name)
            )
            for each in modules
        }
        if self._settings.standalone:
            wanted |= standalone.runtime_files()
            self._result.file_diagnostics += standalone.missing_libraries(
                modules, self._settings.options.culture, self._folder.root
            )
        return wanted

    def _spare_libraries(
        self, programs: dict[str, Program], scripts: dict[str, ScriptResult]
    ) -> None:
        """A library that a failed script no longer reaches stays, with its last module."""
        records = self._manifest.scripts
        successors = {
            records[script.key].program: key
            for key, program in programs.items()
            for script in program.scripts
            if script.key in records and scripts[script.key].failed
        }
        for key in self._discovery.unused:
            if successor := successors.get(records[key].program):
                records[key].program = successor
                self._discovery.dropped.remove(key)

    def _obsolete(
        self, wanted: dict[str, Wanted], scripts: dict[str, ScriptResult]
    ) -> list[str]:
        """The files to remove. A script with an error keeps its last good module."""
        dropped, obsolete = self._discovery.dropped, []
        is_whole = not self._manifest.scripts.keys() - scripts.keys() - dropped
        for name, record in self._manifest.files.items():
            script = scripts.get(record.script)
            if name in wanted:
                continue
            if script and script.failed:
                if (path := self._folder.root / name).exists():
                    message = (
                        f"left from an earlier run, since {script.path} has an error"
                    )
                    problem = about_file(codes.OUTDATED, path, message)
                    self._result.file_diagnostics.append(problem)
            elif script or record.script in dropped:
                obsolete.append(name)
            elif name.startswith(standalone.RUNTIME_FOLDER):
                # The modules of other runs may still rely on the copy.
                if self._settings.standalone or is_whole:
                    obsolete.append(name)
        return obsolete

    def _remember(self, programs: dict[str, Program]) -> None:
        for key, program in programs.items():
            if not program.met_fault:
                self._manifest.programs[key] = program.record
            for script in program.scripts:
                self._manifest.scripts[script.key] = ScriptRecord(
                    script.place,
                    self._settings.options.package,
                    script.module,
                    script.is_source,
                    script.fingerprint,
                    list(script.imports),
                    key,
                )

    def _forget(self, current: dict[str, ScriptResult]) -> None:
        """Drop the records that no file and no script of this run needs."""
        manifest = self._manifest
        keys = current.keys() | {record.script for record in manifest.files.values()}
        manifest.scripts = {k: r for k, r in manifest.scripts.items() if k in keys}
        used = {record.program for record in manifest.scripts.values()}
        manifest.programs = {k: r for k, r in manifest.programs.items() if k in used}
