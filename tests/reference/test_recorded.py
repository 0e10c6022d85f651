"""The evaluator prints what the interpreter printed, and ends with the same status."""

import io
import os
import shutil
import sys
import time

import pytest

from tests.conformance.corpus import CASES
from transpiler.batch.interpreting import interpret
from transpiler.batch.settings import Settings
from transpiler.batch.terminal import Terminal


@pytest.fixture(autouse=True)
def recording_conditions():
    """The time zone is UTC, and what a script does to the environment is undone."""
    before = dict(os.environ)
    reset_zone = getattr(time, "tzset", lambda: None)
    os.environ["TZ"] = "UTC"
    reset_zone()
    yield
    os.environ.clear()
    os.environ.update(before)
    reset_zone()


@pytest.mark.parametrize(
    "case", [case for case in CASES if not case.refused_line], ids=lambda it: it.name
)
def test_case(case, tmp_path, monkeypatch):
    if data := case.subfolder("data"):
        shutil.copytree(data, tmp_path / "data")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "stdin", io.StringIO(case.recorded(".in").decode()))
    monkeypatch.setattr(sys, "stdout", printed := io.StringIO())
    include = case.subfolder("include")
    settings = Settings(
        sources=(case.script,),
        import_paths=(include,) if include else (),
        options=case.options,
    )
    try:
        status = interpret(settings, Terminal(quiet=True))
    except SystemExit as stop:
        status = stop.code % 256
    lines = printed.getvalue().replace(os.linesep, "\n").split("\n")
    assert lines == case.recorded(".out").decode().split("\n")
    assert status == int(case.recorded(".exit") or 0)
