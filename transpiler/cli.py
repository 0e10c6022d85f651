"""The `addy2py` command: its flags, and which of `batch.commands` they select."""

import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

from transpiler import __version__
from transpiler.batch import commands
from transpiler.batch.config import load_settings
from transpiler.batch.settings import Settings, UsageError
from transpiler.batch.terminal import Terminal

_INTERRUPTED, _BROKEN_PIPE = 130, 141  # what a shell reports for those signals
_FOLDER_FLAGS = ("output", "check", "diff", "force", "standalone")


def _panel(title: str) -> Callable[..., Any]:
    """A maker of options that `--help` lists under one title."""

    def option(*names: str, help: str, metavar: str = " ") -> Any:
        return typer.Option(
            *names,
            help=help,
            metavar=metavar,
            rich_help_panel=title,
            show_default=False,
        )

    return option


_main = _panel("Convert")
_style = _panel("How to translate")
_batch = _panel("Output folder")
_host = _panel("Hosted scripts and .NET")
_other = _panel("Other")

app = typer.Typer(
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": []},
)


# A flag that is named like a field of `Settings` or `Options` fills that field.
# fmt: off
@app.command(no_args_is_help=False)
def addy2py(
    context: typer.Context,
    sources: Annotated[list[Path] | None, typer.Argument(metavar="SRC...", hidden=True)] = None,
    output: Annotated[Path | None, _main("-o", "--output", metavar="OUT", help="Write the modules to this folder.")] = None,
    import_paths: Annotated[list[Path] | None, _main("-I", "-d", metavar="DIR", help="Look for imports here first. Repeatable.")] = None,
    run: Annotated[bool, _main("--run", "-f", help="Convert one script and run it.")] = False,

    exact: Annotated[bool, _style("--exact", help="Be exact even in freak cases.")] = False,
    keep_names: Annotated[bool, _style("--keep-names", help="Do not respell names as snake_case.")] = False,
    dialect: Annotated[str | None, _style("--dialect", metavar="VERSION", help="1.1 (default) or 0.9.9.")] = None,
    culture: Annotated[str | None, _style("--culture", "-c", metavar="NAME", help="Formats of numbers and dates: fr-FR.")] = None,
    line_length: Annotated[int | None, _style("--line-length", metavar="N", help="Width of the Python (default 88).")] = None,
    encoding: Annotated[str | None, _style("--encoding", metavar="NAME", help="Of scripts that are not Unicode.")] = None,

    package: Annotated[str | None, _batch("--package", metavar="NAME", help="Put the modules in this package.")] = None,
    standalone: Annotated[bool, _batch("--standalone", help="Copy the addyrt runtime into OUT.")] = False,
    check: Annotated[bool, _batch("--check", help="Write nothing; fail if OUT is out of date.")] = False,
    diff: Annotated[bool, _batch("--diff", help="Like --check, and show the differences.")] = False,
    force: Annotated[bool, _batch("--force", help="Overwrite edited and foreign files.")] = False,
    jobs: Annotated[int | None, _batch("--jobs", "-j", metavar="N", help="Processes (default: one per processor).")] = None,

    bindings: Annotated[list[str] | None, _host("--binding", metavar="NAME[:TYPE]", help="A variable of the host. Repeatable.")] = None,
    host_module: Annotated[str | None, _host("--host-module", metavar="NAME", help="Import undefined functions from here.")] = None,
    assemblies: Annotated[list[str] | None, _host("-r", metavar="ASSEMBLY", help="A .NET assembly. Repeatable.")] = None,

    quiet: Annotated[bool, _other("--quiet", "-q", help="Show errors only.")] = False,
    debug: Annotated[bool, _other("--debug", help="Show Python tracebacks.")] = False,
    no_config: Annotated[bool, _other("--no-config", help="Ignore pyproject.toml.")] = False,
    version: Annotated[bool, _other("--version", help="Show the version.")] = False,
    show_help: Annotated[bool, _other("--help", "-h", help="Show this help.")] = False,
) -> None:
    # fmt: on
    """Convert AddyScript to readable Python.

    \b
    addy2py SRC... -o OUT   convert files and folders, and what they import
    addy2py FILE            print the Python; - is standard input
    addy2py --run FILE      convert and run
    """
    flags = dict(locals())
    if show_help or version:
        print(f"addy2py {__version__}" if version else context.get_help())
        return
    terminal = Terminal(quiet=quiet or run, debug=debug)
    try:
        settings = load_settings(flags, use_config=not no_config)
        status = _choose_command(settings, flags)(settings, terminal)
        sys.stdout.flush()
    except UsageError as error:
        terminal.say(f"addy2py: error: {error}")
        status = commands.WRONG_USAGE
    except KeyboardInterrupt:
        terminal.say("addy2py: interrupted")
        status = _INTERRUPTED
    except BrokenPipeError:
        _discard_output()
        status = _BROKEN_PIPE
    except Exception as error:
        if debug:
            raise
        _report_crash(error, terminal)
        status = commands.FAILED
    raise typer.Exit(status)


def _choose_command(
    settings: Settings, flags: dict[str, Any]
) -> Callable[[Settings, Terminal], int]:
    if not settings.sources:
        raise UsageError("name a script or a folder, as in `addy2py src -o out`; see --help")
    folder_flag = next((f"--{name}" for name in _FOLDER_FLAGS if flags[name]), None)
    if flags["run"]:
        if folder_flag:
            raise UsageError(f"--run writes no files, so it cannot take {folder_flag}")
        return commands.run_script
    if settings.output:
        return commands.convert_sources
    if folder_flag:
        raise UsageError(f"{folder_flag} needs an output folder: add -o OUT")
    return commands.print_script


def _report_crash(error: Exception, terminal: Terminal) -> None:
    if isinstance(error, OSError):  # such as a full disk behind standard output
        terminal.say(f"addy2py: error: {error}")
        _discard_output()
    else:
        fault = f"{type(error).__name__}: {error}"
        terminal.say(f"addy2py: internal fault ({fault}); --debug shows the traceback")


def _discard_output() -> None:
    """Or Python would try to flush it again, and complain, as it exits."""
    sink = os.open(os.devnull, os.O_WRONLY)
    for descriptor in (1, 2):
        os.dup2(sink, descriptor)


def main() -> None:
    app(prog_name="addy2py")
