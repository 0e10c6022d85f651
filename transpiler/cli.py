"""The `addy2py` command: its flags, and which of `batch.commands` they select."""

# ruff: noqa: B008 (typer declares flags as default values)

import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import typer

from transpiler import __version__
from transpiler.batch import commands
from transpiler.batch.config import load_settings
from transpiler.batch.settings import Settings, UsageError
from transpiler.batch.terminal import Terminal

_INTERRUPTED, _BROKEN_PIPE = 130, 141  # what a shell reports for those signals
# Parameters of the command, with their spellings.
_MODES = {
    "run": "--run",
    "expression": "-e",
    "interactive": "-i",
    "tree_of": "--ast",
    "explain": "--explain",
}
_FOLDER_FLAGS = {
    name: f"--{name}" for name in ("output", "check", "diff", "force", "standalone")
}
_REVIEW_FLAGS = {
    "reports": "--report",
    "verify": "--verify",
    "verify_with": "--verify-with",
    "time_limit": "--verify-timeout",
}


def _panel(title: str) -> Callable[..., Any]:
    """A maker of options that `--help` lists under one title."""

    def option(*names: str, help: str, takes: str = "") -> Any:
        return typer.Option(
            None if takes else False,
            *names,
            help=help,
            metavar=takes or " ",
            rich_help_panel=title,
            show_default=False,
        )

    return option


_main = _panel("Convert")
_style = _panel("How to translate")
_batch = _panel("Output folder")
_review = _panel("Review")
_host = _panel("Hosted scripts and .NET")
_console = _panel("Console")
_other = _panel("Other")

app = typer.Typer(
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": []},
)


# A flag that is named like a field of `Settings` or `Options` fills that field.
@app.command()
def addy2py(
    context: typer.Context,
    sources: list[Path] | None = typer.Argument(None, metavar="SRC", hidden=True),
    output: Path | None = _main(
        "-o", "--output", takes="OUT", help="Write the modules to this folder."
    ),
    import_paths: list[Path] | None = _main(
        "-I", "-d", takes="DIR", help="Look for imports here first. Repeatable."
    ),
    run: bool = _main("--run", "-f", help="Convert one script and run it."),
    exact: bool = _style("--exact", help="Be exact even in freak cases."),
    keep_names: bool = _style(
        "--keep-names", help="Do not respell names as snake_case."
    ),
    dialect: str | None = _style(
        "--dialect", takes="VERSION", help="1.1 (default) or 0.9.9."
    ),
    culture: str | None = _style(
        "--culture", "-c", takes="NAME", help="Formats of numbers and dates: fr-FR."
    ),
    line_length: int | None = _style(
        "--line-length", takes="N", help="Width of the Python (default 88)."
    ),
    encoding: str | None = _style(
        "--encoding", takes="NAME", help="Of scripts that are not Unicode."
    ),
    package: str | None = _batch(
        "--package", takes="NAME", help="Put the modules in this package."
    ),
    standalone: bool = _batch("--standalone", help="Copy the addyrt runtime into OUT."),
    check: bool = _batch("--check", help="Write nothing; fail if OUT is out of date."),
    diff: bool = _batch("--diff", help="Like --check, and show the differences."),
    force: bool = _batch("--force", help="Overwrite edited and foreign files."),
    jobs: int | None = _batch(
        "--jobs", "-j", takes="N", help="Processes (default: one per processor)."
    ),
    reports: list[Path] | None = _review(
        "--report", takes="FILE", help="Write a report. Repeatable."
    ),
    verify: bool = _review("--verify", help="Run the modules; compare with NAME.out."),
    verify_with: str | None = _review(
        "--verify-with", takes="COMMAND", help="Compare with this interpreter."
    ),
    time_limit: float | None = _review(
        "--verify-timeout", takes="SECONDS", help="For each verified run."
    ),
    explain: str | None = _review(
        "--explain", takes="CODE", help="Explain an error or a note."
    ),
    bindings: list[str] | None = _host(
        "--binding", takes="NAME[:TYPE]", help="A variable of the host. Repeatable."
    ),
    host_module: str | None = _host(
        "--host-module", takes="NAME", help="Import undefined functions from here."
    ),
    assemblies: list[str] | None = _host(
        "-r", takes="ASSEMBLY", help="A .NET assembly. Repeatable."
    ),
    expression: str | None = _console(
        "-e", takes="EXPR", help="Run this text and print its last value."
    ),
    interactive: bool = _console("-i", help="Start the interactive console."),
    log: Path | None = _console("-l", takes="FILE", help="Also write errors here."),
    tree_of: Path | None = _console(
        "--ast", takes="FILE", help="Print the syntax tree."
    ),
    tree_format: str | None = _console(
        "--ast-format", takes="FORMAT", help="xml (default) or json."
    ),
    quiet: bool = _other("--quiet", "-q", help="Show errors only."),
    debug: bool = _other("--debug", help="Show Python tracebacks."),
    no_config: bool = _other("--no-config", help="Ignore pyproject.toml."),
    version: bool = _other("--version", help="Show the version."),
    show_help: bool = _other("--help", "-h", help="Show this help."),
) -> None:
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
    terminal = Terminal(quiet=quiet or run, debug=debug, log=log)
    try:
        status = _dispatch(flags, terminal)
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


def _dispatch(flags: dict[str, Any], terminal: Terminal) -> int:
    _check_modes(flags)
    if flags["explain"] is not None:
        return _explain(flags["explain"])
    if flags["tree_of"]:
        flags["sources"] = [flags["tree_of"]]
    settings = load_settings(flags, use_config=not flags["no_config"])
    if flags["tree_of"]:
        return commands.print_tree(
            settings, terminal, form=flags["tree_format"] or "xml"
        )
    if flags["interactive"] or flags["expression"] is not None:
        from transpiler.hosting import console

        if flags["interactive"]:
            return console.interact(settings, terminal)
        return console.evaluate(flags["expression"], settings, terminal)
    command = _choose_command(settings, flags)
    if any(_is_given(flags[name]) for name in _REVIEW_FLAGS):
        return _convert_and_review(settings, flags, terminal)
    return command(settings, terminal)


def _check_modes(flags: dict[str, Any]) -> None:
    """Refuse flags that would be ignored."""
    if flags["tree_format"] is not None and not flags["tree_of"]:
        raise UsageError("--ast-format needs --ast FILE")
    for mode, spelling in _MODES.items():
        if not _is_given(flags[mode]):
            continue
        rivals = _MODES | _FOLDER_FLAGS | _REVIEW_FLAGS
        if mode != "run":
            rivals |= {"sources": "a script", "bindings": "--binding"}
        for name, rival in rivals.items():
            if name != mode and _is_given(flags[name]):
                raise UsageError(f"{spelling} cannot take {rival}")


def _is_given(value: object) -> bool:
    return value is not None and value is not False and value not in ([], ())


def _explain(code: str) -> int:
    from transpiler.codes.catalogue import explain

    try:
        print(explain(code))
    except LookupError as error:
        raise UsageError(error.args[0]) from None
    return commands.DONE


def _convert_and_review(
    settings: Settings, flags: dict[str, Any], terminal: Terminal
) -> int:
    from transpiler.review.command import convert_and_review
    from transpiler.review.request import ReviewRequest

    given = {name: flags[name] for name in _REVIEW_FLAGS if _is_given(flags[name])}
    given["reports"] = tuple(flags["reports"] or ())
    request = ReviewRequest(**given)
    if not request:
        raise UsageError("--verify-timeout needs --verify or --verify-with")
    return convert_and_review(settings, request, terminal)


def _choose_command(
    settings: Settings, flags: dict[str, Any]
) -> Callable[[Settings, Terminal], int]:
    if not settings.sources:
        raise UsageError(
            "name a script or a folder, as in `addy2py src -o out`; see --help"
        )
    folder_flag = next((f"--{name}" for name in _FOLDER_FLAGS if flags[name]), None)
    if flags["run"]:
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
