"""Whether a script's translation does what the reference evaluator does.

A program is one text. A line such as `//// lib.add` starts a library in it.
"""

import io
import os
import random
import re
import signal
import sys
import traceback
import warnings
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from contextvars import Context
from dataclasses import dataclass, replace
from enum import Enum
from typing import NamedTuple

import addyrt
from tests.properties.checks import crash
from tests.properties.watching import WatchedRun
from transpiler.analysis.resolve.imports import (
    imports_first,
    may_import,
    script_imports,
)
from transpiler.batch.loader import MemoryProgram
from transpiler.batch.naming import name_modules
from transpiler.options import Options
from transpiler.program import Unit
from transpiler.reference import Oddity, StepLimit
from transpiler.source import Source
from transpiler.syntax import nodes as n
from transpiler.syntax import parse
from transpiler.translate import translate

MAIN = "main.add"
_CPU_SECONDS = 2
_FRAMES = 3000
_LISTED = {each.value for each in Oddity}


class Kind(Enum):
    """From the best to the worst."""

    SAME = "same"
    ASSUMED = "breaks an assumption"  # and is right with --exact
    LISTED = "meets a listed difference"
    TOLD = "differs, with a warning"
    REFUSED = "refused"
    UNJUDGED = "too long or too large"
    FAULT = "fault"


class Verdict(NamedTuple):
    kind: Kind
    cause: str = ""  # the same for those that look alike
    detail: str = ""


@dataclass(frozen=True)
class Trial:
    text: str
    options: Options = Options()
    stdin: str = ""
    step_limit: int = 4000


class Ending(NamedTuple):
    printed: str
    how: str  # "", "exit 3", "error NAME" or "endless"


class _UnparsedError(Exception):
    pass


def units_of(trial):
    """Libraries first. The translator uses its trees up, so each use parses again."""
    first, *rest = re.split(r"^//// (\S+)\n", trial.text, flags=re.MULTILINE)
    texts = {MAIN: first, **dict(zip(rest[::2], rest[1::2], strict=True))}
    dialect, units = trial.options.dialect, {}
    for path, module in zip(
        texts, name_modules(list(texts), trial.options), strict=True
    ):
        source = Source(path, texts[path])
        tree, problems = parse(source, dialect)
        if errors := [each for each in problems if each.is_error]:
            raise _UnparsedError(errors[0])
        units[path] = Unit(source, tree, module, {}, dialect, path)
    for path, unit in units.items():
        if not may_import(texts[path]):
            continue
        for node in script_imports(unit.tree, dialect):
            wanted = "/".join(node.path) + ".add"
            places = (
                f"include/{wanted}",
                f"{path.rpartition('/')[0]}/{wanted}",
                wanted,
            )
            if library := next((units[it] for it in places if it in units), None):
                unit.imports[node] = library
    return imports_first([units[MAIN]], lambda unit: unit.imports.values())


@contextmanager
def _limits():
    def stop(*_):
        raise StepLimit

    frames, has_timer = sys.getrecursionlimit(), hasattr(signal, "setitimer")
    sys.setrecursionlimit(_FRAMES)
    if has_timer:
        previous = signal.signal(signal.SIGVTALRM, stop)
        signal.setitimer(signal.ITIMER_VIRTUAL, _CPU_SECONDS, 0.1)
    try:
        yield
    finally:
        if has_timer:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
            signal.signal(signal.SIGVTALRM, previous)
        sys.setrecursionlimit(frames)


def _ending(run, trial, output):
    stdin, sys.stdin, how = sys.stdin, io.StringIO(trial.stdin), ""
    random.seed(0)
    try:
        with redirect_stdout(output), redirect_stderr(io.StringIO()), _limits():
            with warnings.catch_warnings(action="ignore"):
                Context().run(run)  # a culture that it sets must not outlast it
    except (StepLimit, RecursionError, MemoryError):
        how = "endless"
    except SystemExit as stop:
        how = f"exit {stop.code % 256}" if (stop.code or 0) % 256 else ""
    except Exception as error:
        how = f"error {addyrt.catch(error).name}"
    finally:
        sys.stdin = stdin
    return Ending(output.getvalue(), how)


def _statement_around(unit, diagnostic):
    place = diagnostic.line, diagnostic.column
    around = [
        node
        for node in n.walk(unit.tree)
        if isinstance(node, n.Stmt)
        and node.span[2:4] <= place < (node.span.end_line, node.span.end_column)
    ]
    return around[-1] if around else None


class _Comparison:
    def __init__(self, trial):
        self.trial = trial
        self.units = units_of(trial)
        output = io.StringIO()
        self.watch = WatchedRun(self.units[-1], trial.options, output, trial.step_limit)
        self.wanted = _ending(self.watch.run, trial, output)
        self._endings = {}  # by the code, which is often the same in both modes

    def verdict(self, *, exact):
        options = replace(self.trial.options, exact=exact)
        try:
            result = translate(units_of(self.trial), options, formatted=False)
        except Exception:
            return Verdict(Kind.FAULT, *crash(traceback.format_exc()))
        if errors := [each for each in result.diagnostics if each.is_error]:
            return Verdict(Kind.REFUSED, errors[0].code, str(errors[0]))
        code = "\n".join(f"# {each.name}\n{each.code}" for each in result.modules)
        if code not in self._endings:
            program, entry = MemoryProgram(result.modules), self.units[-1].module
            self._endings[code] = _ending(
                lambda: program.run_as_main(entry), self.trial, io.StringIO()
            )
        wanted, got = self.wanted, self._endings[code]
        if wanted == got:
            return Verdict(Kind.SAME)
        agreed = len(os.path.commonprefix([wanted.printed, got.printed]))
        detail = f"{_difference(wanted, got, agreed)}\n{code}"
        both_fail = all(each.how.startswith("error") for each in (wanted, got))
        is_renamed = both_fail and wanted.printed == got.printed
        if is_renamed and not exact:
            return Verdict(Kind.ASSUMED, "nobody reads the name of the last error")
        for reason, printed in self.watch.excuses.items():
            if printed <= agreed and (reason in _LISTED or not exact):
                kind = Kind.LISTED if reason in _LISTED else Kind.ASSUMED
                return Verdict(kind, reason, detail)
        # A warning that the script fails somewhere tells of no other difference.
        ranks = ("D", "A") if is_renamed else "D"
        for warning in result.diagnostics:
            if warning.code.startswith(ranks) and self._reached(warning) <= agreed:
                return Verdict(Kind.TOLD, warning.code, detail)
        mode = "--exact" if exact else "default"
        return Verdict(Kind.FAULT, f"{mode}: {_cause(wanted, got, agreed)}", detail)

    def _reached(self, warning):
        """How much had been printed when the statement that it marks first ran."""
        unit = next(each for each in self.units if each.source.path == warning.path)
        key = warning.path, _statement_around(unit, warning)
        return self.watch.reached.get(key, float("inf"))


def _line_at(ending, position):
    start = ending.printed.rfind("\n", 0, position) + 1
    if start == len(ending.printed):
        return f"<{ending.how or 'end'}>"
    return ending.printed[start:].partition("\n")[0]


def _difference(wanted, got, position):
    return f"wanted {_line_at(wanted, position)!r}, got {_line_at(got, position)!r}"


def _cause(wanted, got, position):
    def sort_of(ending):
        error = re.search(
            r"(?:[A-Z][a-z]+)*?Exception|<endless>", _line_at(ending, position)
        )
        return error[0] if error else "a value"

    return f"{sort_of(got)} for {sort_of(wanted)}"


def judge(trial, modes=(True, False)):
    """The worse of the verdicts with `--exact` and by default."""
    try:
        comparison = _Comparison(trial)
    except _UnparsedError as fault:
        return Verdict(Kind.REFUSED, "syntax", str(fault))
    wanted = comparison.wanted
    if wanted.how == "endless" or "StackOverflow" in wanted.printed:
        return Verdict(Kind.UNJUDGED)
    verdicts = []
    for exact in modes:
        verdicts.append(comparison.verdict(exact=exact))
        if verdicts[-1].kind in (Kind.FAULT, Kind.REFUSED):
            break
    return max(verdicts, key=lambda verdict: list(Kind).index(verdict.kind))
