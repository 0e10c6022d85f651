"""Calling each function of a program with values drawn from its annotations.

The calls are those of `--verify-functions`, made in this process and fewer. For a long
search: `python -m tests.contract.calling recorded`, or `generated FIRST_SEED COUNT`.
"""

import random
import sys
import tempfile
from pathlib import Path
from unittest import mock

from hypothesis import settings

from tests.conformance.corpus import CASES
from tests.properties.writers.programs import Writer
from transpiler import convert_tree
from transpiler.deep import with_deep_stack
from transpiler.options import Options
from transpiler.review.calls import search
from transpiler.review.calls.plan import Job, make_plan
from transpiler.review.calls.session import verdicts
from transpiler.review.launcher import Clock
from transpiler.review.scripts import Program, Script
from transpiler.review.workspace import FIXED_TIME

_SECONDS = 60  # for one function; the limit on statements ends a search long before


def call_everything(script, folder, options=None, import_paths=(), examples=25):
    """The verdict on each function, but for the scripts that have a warning."""
    options = options or Options()
    result = convert_tree([script], options, output=folder, import_paths=import_paths)
    known = {
        s.path: Script(
            s.path, s.text, s.module_name, s.place, s.dialect, s.bindings, s.imports
        )
        for s in result.scripts
    }
    modules = {each.module_name: each.module for each in result.scripts if each.module}
    if any(d.code[0] in "AED" for each in result.scripts for d in each.diagnostics):
        return []
    found = []
    fewer = settings(search._SETTINGS, max_examples=examples)
    with mock.patch.object(search, "_SETTINGS", fewer), mock.patch("sys.stdin"):
        for path in known:
            plan = make_plan(Program.of(path, known, options), modules, folder)
            targets = [each for each in plan.own if not plan.targets[each].skipped]
            if targets:
                found += _verdicts(Job(plan, targets, _SECONDS, folder), folder)
    return found


def _verdicts(job, folder):
    before = set(sys.modules)
    with (
        mock.patch("sys.path", list(sys.path)),
        mock.patch("sys.meta_path", list(sys.meta_path)),
    ):
        found = with_deep_stack(
            lambda: list(filter(None, verdicts(job, Clock(FIXED_TIME))))
        )
    for name in set(sys.modules) - before:
        if str(folder) in (getattr(sys.modules[name], "__file__", None) or ""):
            del sys.modules[name]
    return found


def differences(found):
    return [
        f"{each.difference.call}: the script {each.difference.script}, the Python {each.difference.python}"
        for each in found
        if each.difference and not _is_excused(each.difference)
    ]


def _is_excused(difference):
    """The name of an uncaught error, and the depth of the stack, are listed differences."""
    if "StackOverflow" in difference.script + difference.python:
        return True
    return all(x.startswith("raises") for x in (difference.script, difference.python))


def call_recorded(case, folder, **limits):
    paths = case.subfolder("include") or ()
    return call_everything(case.script, folder, case.options, paths, **limits)


def call_generated(seed, folder, **limits):
    script = folder / f"generated_{seed}.add"
    script.write_text(Writer(random.Random(seed), reckless=False).program(), "utf-8")
    return call_everything(script, folder / "out", **limits)


def _main(kind, *arguments):
    if kind == "recorded":
        cases = [
            x
            for x in CASES
            if not x.refused_line and x.name.startswith(arguments or "")
        ]
        runs = [(case.name, call_recorded, case) for case in cases]
    else:
        first, count = map(int, arguments)
        runs = [(seed, call_generated, seed) for seed in range(first, first + count)]
    calls = 0
    for name, call, subject in runs:
        with tempfile.TemporaryDirectory() as folder:
            found = call(subject, Path(folder), examples=40)
        calls += sum(each.calls for each in found)
        for difference in differences(found):
            print(f"{name}: {difference}", flush=True)
    print(f"{calls} calls in {len(runs)} programs")


if __name__ == "__main__":
    _main(*sys.argv[1:])
