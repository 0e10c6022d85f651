"""The flags of the `addy2py` command."""

# ruff: noqa: B008 (typer declares flags as default values)

from collections.abc import Callable
from pathlib import Path
from typing import Any

import typer

from transpiler import __version__
from transpiler.cli.dispatch import carry_out
from transpiler.cli.summary import MAIN_TOPIC, short_help


def _panel(title: str) -> Callable[..., Any]:
    """A maker of options that the help lists under one title."""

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


_main = _panel(MAIN_TOPIC)
_style = _panel("How to translate")
_batch = _panel("Output folder")
_review = _panel("Review")
_host = _panel("Hosted scripts and .NET")
_console = _panel("Console")
_editing = _panel("Working on scripts")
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
    excludes: list[str] | None = _main(
        "--exclude", takes="GLOB", help="Leave out these paths from SRC. Repeatable."
    ),
    run: bool = _main("--run", "-f", help="Convert one script and run it."),
    check: bool = _main("--check", help="Write nothing; fail if OUT is out of date."),
    eject: Path | None = _main(
        "--eject", takes="DIR", help="Copy OUT into a project that pip installs."
    ),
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
    diff: bool = _batch("--diff", help="Like --check, and show the differences."),
    resolved: list[Path] | None = _batch(
        "--resolved", takes="FILE", help="Settle a conflict in this module's favour."
    ),
    force: bool = _batch("--force", help="Overwrite edited and foreign files."),
    prune: bool = _batch(
        "--prune", help="Remove unedited modules that have no script."
    ),
    shipped_tests: Path | None = _batch(
        "--with-tests", takes="DIR", help="Have --eject take these tests along."
    ),
    jobs: int | None = _batch(
        "--jobs", "-j", takes="N", help="Processes (default: one per processor)."
    ),
    reports: list[Path] | None = _review(
        "--report", takes="FILE", help="Write a report. Repeatable."
    ),
    verify: bool = _review("--verify", help="Run the modules; compare with NAME.out."),
    verify_with: str | None = _review(
        "--verify-with",
        takes="COMMAND",
        help="Compare with this interpreter, or builtin.",
    ),
    verify_functions: bool = _review(
        "--verify-functions", help="Call each function on generated values."
    ),
    record: bool = _review(
        "--record", help="Save what --verify-with gives as NAME.out."
    ),
    tests_folder: Path | None = _review(
        "--write-tests", takes="DIR", help="Write the checks as a pytest suite."
    ),
    time_limit: float | None = _review(
        "--verify-timeout", takes="SECONDS", help="For each verified run."
    ),
    interpret: bool = _review(
        "--interpret", help="Run one script on the reference evaluator."
    ),
    ignored: list[str] | None = _review(
        "--ignore", takes="CODE", help="Leave out the notes of this code. Repeatable."
    ),
    explain: str | None = _review(
        "--explain", takes="CODE", help="Explain an error or a note."
    ),
    watch: bool = _editing("--watch", help="Convert again at each change."),
    reformat: bool = _editing("--format", help="Reformat the scripts in place."),
    lsp: bool = _editing("--lsp", help="Serve an editor on standard input and output."),
    # Editors add this to --lsp.
    stdio: bool = typer.Option(False, "--stdio", hidden=True),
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
    show_help: bool = _other("--help", "-h", help="Show the short help."),
    help_all: bool = _other("--help-all", help="Explain every flag."),
) -> None:
    """Convert AddyScript to readable Python: addy2py SRC... -o OUT"""
    flags = dict(locals())
    if version:
        print(f"addy2py {__version__}")
    elif help_all:
        print(context.get_help())
    elif show_help:
        print(short_help(context.command.params))
    else:
        raise typer.Exit(carry_out(flags))
