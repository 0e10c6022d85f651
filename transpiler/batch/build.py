"""A whole run: find the scripts, translate what has changed, update the output."""

from collections.abc import Callable
from contextlib import ExitStack, suppress

from transpiler.batch.discovery import Discovery, check_paths
from transpiler.batch.folder import OutputFolder
from transpiler.batch.jobs import Translator
from transpiler.batch.manifest import (
    MANIFEST_NAME,
    DamagedManifestError,
    Manifest,
    NewerManifestError,
    parse_manifest,
)
from transpiler.batch.output import Output
from transpiler.batch.programs import Program, collect, group_programs
from transpiler.batch.progress import Progress, translate_all
from transpiler.batch.reading import Text
from transpiler.batch.results import Conversion, about_file
from transpiler.batch.settings import Settings, UsageError
from transpiler.batch.update import Update
from transpiler.codes import batch as codes


def convert_in_memory(
    settings: Settings, text: tuple[str, Text] | None = None, *, links: bool = False
) -> Conversion:
    """Translate the sources, or a named text, and write nothing."""
    check_paths(settings)
    return _convert(
        settings,
        text,
        lambda programs: translate_all(programs, settings, Progress(), links=links),
    )


def convert_with(
    translator: Translator, settings: Settings, text: tuple[str, Text] | None = None
) -> Conversion:
    """Translate the sources, or a named text, in this process and with line links."""
    from transpiler.batch.translation import run_job

    def translate(programs: list[Program]) -> None:
        for program in programs:
            program.accept(run_job(program.job(links=True), translator))

    return _convert(settings, text, translate)


def _convert(
    settings: Settings,
    text: tuple[str, Text] | None,
    translate: Callable[[list[Program]], None],
) -> Conversion:
    discovery, result = Discovery(settings, Manifest()), Conversion()
    if text:
        discovery.add_text(*text)
    discovery.run()
    programs = group_programs(discovery.scripts, settings.options)
    translate(programs)
    collect(discovery, programs, result)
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
            files = Output(folder, manifest, settings, result)
            Update(settings, files, progress, details=details).run(result)
    result.ignore(settings.ignored)
    return result


def _load_manifest(
    folder: OutputFolder, settings: Settings, result: Conversion
) -> Manifest | None:
    path, data = folder.root / MANIFEST_NAME, None
    try:
        data = folder.read(MANIFEST_NAME)
        return Manifest() if data is None else parse_manifest(data, folder)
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
