"""From the flags to the command that they select, and from its end to a status."""

import os
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from transpiler.batch import commands
from transpiler.batch.config import is_given, load_settings
from transpiler.batch.settings import Settings, UsageError
from transpiler.batch.terminal import Terminal
from transpiler.cli import INTERRUPTED, INTERRUPTED_MESSAGE

Flags = dict[str, Any]  # by the names of the command's parameters

_BROKEN_PIPE = 141  # what a shell reports for that signal
_FOLDER_FLAGS = {
    name: f"--{name}"
    for name in "output check diff force prune resolved standalone eject".split()
}
_REVIEW_FLAGS = {
    "reports": "--report",
    "verify": "--verify",
    "verify_with": "--verify-with",
    "time_limit": "--verify-timeout",
    "verify_functions": "--verify-functions",
    "record": "--record",
    "tests_folder": "--write-tests",
}
# Each mode's spelling, and which of the flags that the others refuse it takes.
_MODES = {
    "run": ("--run", "sources bindings"),
    "interpret": ("--interpret", "sources bindings"),
    "reformat": ("--format", "sources check diff"),
    "lsp": ("--lsp", "bindings"),
    "expression": ("-e", ""),
    "interactive": ("-i", ""),
    "tree_of": ("--ast", ""),
    "explain": ("--explain", ""),
}
_SPELLINGS = {
    **{name: spelling for name, (spelling, _) in _MODES.items()},
    **_FOLDER_FLAGS,
    **_REVIEW_FLAGS,
    "watch": "--watch",
    "sources": "a script",
    "bindings": "--binding",
}
# Flags that mean nothing without another.
_NEEDS = {
    "tree_format": ("tree_of", "--ast-format needs --ast FILE"),
    "shipped_tests": ("eject", "--with-tests needs --eject DIR"),
}


def carry_out(flags: Flags) -> int:
    """Do what the flags ask for, and give the exit status."""
    quiet = flags["quiet"] or flags["run"] or flags["interpret"]
    terminal = Terminal(quiet=quiet, debug=flags["debug"], log=flags["log"])
    try:
        status = _dispatch(flags, terminal)
        sys.stdout.flush()
    except UsageError as error:
        terminal.say(f"addy2py: error: {error}")
        return commands.WRONG_USAGE
    except KeyboardInterrupt:
        terminal.say(INTERRUPTED_MESSAGE)
        return INTERRUPTED
    except BrokenPipeError:
        _discard_output()
        return _BROKEN_PIPE
    except Exception as error:
        if flags["debug"]:
            raise
        _report_crash(error, terminal)
        return commands.FAILED
    return status


def _dispatch(flags: Flags, terminal: Terminal) -> int:
    _refuse_idle_flags(flags)
    if flags["explain"] is not None:
        return _explain(flags["explain"])
    if flags["tree_of"]:
        flags["sources"] = [flags["tree_of"]]
    if flags["lsp"]:
        from transpiler.editor.server import serve

        return serve(partial(_settings, flags))
    settings = _settings(flags)
    if flags["tree_of"]:
        form = flags["tree_format"] or "xml"
        return commands.print_tree(settings, terminal, form=form)
    if flags["interactive"] or flags["expression"] is not None:
        from transpiler.hosting import console

        if flags["interactive"]:
            return console.interact(settings, terminal)
        return console.evaluate(flags["expression"], settings, terminal)
    if flags["watch"]:
        return _watch(settings, flags, terminal)
    if flags["eject"]:
        return _eject(settings, flags, terminal)
    return _choose_command(settings, flags)(settings, terminal)


def _settings(flags: Flags, near: Path | None = None) -> Settings:
    return load_settings(flags, use_config=not flags["no_config"], near=near)


def _refuse_idle_flags(flags: Flags) -> None:
    """Refuse flags that would be ignored."""
    for name, (needed, message) in _NEEDS.items():
        if is_given(flags[name]) and not is_given(flags[needed]):
            raise UsageError(message)
    for mode, (spelling, accepted) in _MODES.items():
        for name, rival in _SPELLINGS.items() if is_given(flags[mode]) else ():
            if is_given(flags[name]) and name not in (mode, *accepted.split()):
                raise UsageError(f"{spelling} cannot take {rival}")


def _choose_command(
    settings: Settings, flags: Flags
) -> Callable[[Settings, Terminal], int]:
    if not settings.sources:
        raise UsageError(
            "name a script or a folder, as in `addy2py src -o out`; see --help"
        )
    if flags["run"]:
        return commands.run_script
    if flags["interpret"]:
        from transpiler.batch.interpreting import interpret

        return interpret
    if flags["reformat"]:
        from transpiler.editor.reformat import format_sources

        return format_sources
    for name, spelling in _FOLDER_FLAGS.items() if not settings.output else ():
        writes_beside = name == "force" and (flags["record"] or flags["tests_folder"])
        if flags[name] and not writes_beside:
            raise UsageError(f"{spelling} needs an output folder: add -o OUT")
    if any(is_given(flags[name]) for name in _REVIEW_FLAGS):
        return _review_command(flags)
    return commands.convert_sources if settings.output else commands.print_script


def _review_command(flags: Flags) -> Callable[[Settings, Terminal], int]:
    from transpiler.review.command import convert_and_review
    from transpiler.review.request import ReviewRequest

    given = {name: flags[name] for name in _REVIEW_FLAGS if is_given(flags[name])}
    given["reports"] = tuple(flags["reports"] or ())
    request = ReviewRequest(**given)
    if not request:
        raise UsageError("--verify-timeout needs --verify or --verify-with")
    return lambda settings, terminal: convert_and_review(settings, request, terminal)


def _watch(settings: Settings, flags: Flags, terminal: Terminal) -> int:
    from transpiler.editor.watch import watch

    # Repeated at each change, these would overrule edits that are yet to be made.
    for name in ("eject", "force", "resolved"):
        if flags[name]:
            raise UsageError(f"--watch cannot take {_SPELLINGS[name]}")
    if settings.sources and not (settings.output or flags["reports"]):
        raise UsageError(
            "--watch needs something to write: add -o OUT or --report FILE"
        )
    _choose_command(settings, flags)  # wrong usage must end the run, not one round
    return watch(
        partial(_settings, flags),
        lambda settings: _choose_command(settings, flags)(settings, terminal),
        terminal,
    )


def _eject(settings: Settings, flags: Flags, terminal: Terminal) -> int:
    """Convert first if a flag asks for that, and eject only what is then in order."""
    from transpiler.batch.eject import check_target, eject

    if not settings.output:
        raise UsageError("--eject needs the output folder to copy: add -o OUT")
    if not settings.writes:
        raise UsageError("--eject cannot take --check or --diff")
    check_target(flags["eject"])
    tests: Path | None = flags["shipped_tests"] or flags["tests_folder"]
    converting = ["sources", "force", "prune", "resolved", *_REVIEW_FLAGS]
    if not flags["sources"] and tests and os.path.isdir(tests):
        converting.remove(
            "tests_folder"
        )  # they are written, and the scripts may be gone
    if any(is_given(flags[name]) for name in converting):
        if status := _choose_command(settings, flags)(settings, terminal):
            terminal.say("addy2py: nothing is ejected, because of the above")
            return status
    return eject(settings, flags["eject"], tests, terminal)


def _explain(code: str) -> int:
    from transpiler.codes.catalogue import explain

    try:
        print(explain(code))
    except LookupError as error:
        raise UsageError(error.args[0]) from None
    return commands.DONE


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
