"""What each form of the command line does. Each returns the exit status."""

import os
import sys
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import addyrt
from transpiler.batch.build import convert_in_memory, convert_to_folder, convert_with
from transpiler.batch.discovery import check_paths
from transpiler.batch.garbage import collect_as_usual
from transpiler.batch.reading import SIZE_LIMIT, Text, decode_script, read_script
from transpiler.batch.results import Action, Conversion, list_some
from transpiler.batch.settings import Settings, UsageError
from transpiler.batch.terminal import Terminal, write_product

DONE, FAILED, WRONG_USAGE = 0, 1, 2
UNCAUGHT_ERROR = 2  # as under AddyScript's own interpreter
_STANDARD_INPUT = "-"


def convert_sources(settings: Settings, terminal: Terminal) -> int:
    """`addy2py SRC... -o OUT`"""
    if _STANDARD_INPUT in map(str, settings.sources):
        raise UsageError("standard input can be printed or run, but not used with -o")
    with terminal:
        result = convert_to_folder(settings, terminal)
    show_conversion(result, settings, terminal)
    return status_of(result, settings)


def show_conversion(result: Conversion, settings: Settings, terminal: Terminal) -> None:
    terminal.show_problems(result)
    if not result.scripts and not result.changes and result.ok:
        sources = ", ".join(map(str, settings.sources))
        terminal.say(f"addy2py: warning: no .add scripts in {sources}")
    if settings.diff:
        write_product("".join(change.diff for change in result.changes))
    if not settings.writes:
        terminal.show_planned(result)
    terminal.show_summary(result, has_written=settings.writes and bool(settings.output))


def status_of(result: Conversion, settings: Settings) -> int:
    settled = (Action.UNCHANGED, Action.RETAINED)
    differs = any(change.action not in settled for change in result.changes)
    return DONE if result.ok and (settings.writes or not differs) else FAILED


def print_script(settings: Settings, terminal: Terminal) -> int:
    """`addy2py FILE`"""
    misuse = "to convert a folder or several files, add -o OUT"
    result = convert_in_memory(*one_script(settings, misuse))
    terminal.show_problems(result)
    if result.code is None:
        return FAILED
    write_product(result.code)
    own = result.scripts[0].module_name
    if others := [module.name for module in result.modules if module.name != own]:
        names = list_some(others)
        terminal.inform(f"addy2py: this module needs {names}; write them with -o OUT")
    return DONE


def run_script(settings: Settings, terminal: Terminal) -> int:
    """`addy2py --run FILE`. The script's own `exit` passes through as SystemExit."""
    from transpiler.batch.loader import MemoryProgram
    from transpiler.translate import translate

    settings, text = one_script(settings, "--run takes one script")
    path = text[0] if text else os.path.realpath(settings.sources[0])
    if settings.bindings_of(Path(path)):
        raise UsageError(
            "--run has no values for bindings: convert the script and call its main()"
        )
    result = convert_with(partial(translate, formatted=False), settings, text)
    if not result.ok:
        terminal.show_problems(result)
        return FAILED
    entry, program = result.scripts[0], MemoryProgram(result.modules)
    sys.argv = [entry.path]
    prepare_to_run(settings)
    return run_to_the_end(
        partial(program.run_as_main, entry.module_name),
        lambda error: program.describe(error, entry.path),
        settings,
        terminal,
    )


def run_to_the_end(
    run: Callable[[], None],
    describe: Callable[[Exception], str],
    settings: Settings,
    terminal: Terminal,
) -> int:
    """Run a script, report an uncaught error, and give the status."""
    try:
        run()
    except BrokenPipeError:
        raise
    except Exception as error:
        sys.stdout.flush()
        if settings.debug:
            import traceback

            traceback.print_exception(error)
        terminal.show_error(describe(error))
        return UNCAUGHT_ERROR
    finally:
        sys.stdout.flush()  # a closed pipe must show now, not as Python exits
    return DONE


def print_tree(settings: Settings, terminal: Terminal, *, form: str) -> int:
    """`addy2py --ast FILE`"""
    from transpiler.source import Source
    from transpiler.syntax.dump import dump_json, dump_xml
    from transpiler.syntax.parser import parse

    dumps = {"xml": dump_xml, "json": dump_json}
    if form not in dumps:
        raise UsageError(f"--ast-format must be xml or json, not {form!r}")
    path = settings.sources[0]
    if str(path) == _STANDARD_INPUT:
        name, content = _read_standard_input(settings)
    else:
        check_paths(settings)
        name, content = str(path), read_script(path, settings.encoding)
    tree, problems = parse(
        Source(name, content.text), settings.dialect_of(path.resolve())
    )
    problems = [content.problem, *problems] if content.problem else problems
    terminal.show_diagnostics(problems)
    if any(each.is_error for each in problems):
        return FAILED
    write_product(dumps[form](tree))
    return DONE


def prepare_to_run(settings: Settings) -> None:
    """Set this process up for running scripts."""
    collect_as_usual()
    if settings.options.host_module:
        sys.path.append(os.getcwd())
    addyrt.prepare_console()


def one_script(
    settings: Settings, misuse: str
) -> tuple[Settings, tuple[str, Text] | None]:
    """The settings for a command on one script, and its text if that is piped in."""
    if len(settings.sources) != 1 or os.path.isdir(settings.sources[0]):
        raise UsageError(misuse)
    settings, text = replace(settings, output=None, excludes=()), None
    if str(settings.sources[0]) == _STANDARD_INPUT:
        settings, text = replace(settings, sources=()), _read_standard_input(settings)
    check_paths(settings)
    return settings, text


def _read_standard_input(settings: Settings) -> tuple[str, Text]:
    name, data = "<stdin>", sys.stdin.buffer.read(SIZE_LIMIT + 1)
    return name, decode_script(data, name, settings.encoding)
