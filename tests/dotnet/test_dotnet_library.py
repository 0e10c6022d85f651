"""The stand-ins print what .NET does.

Each script in `library/` is model-written. Its `.out` is what it printed with every type
taken through the bridge to .NET 8, on Linux and in UTC.
"""

import os
import sys
import time
from pathlib import Path

import pytest

from tests.language.support import run

SCRIPTS = sorted(Path(__file__).with_name("library").glob("*.add"))


@pytest.fixture
def as_recorded(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(sys.modules, "pythonnet", None)
    monkeypatch.setattr(os, "linesep", "\n")
    with monkeypatch.context() as clock:
        clock.setenv("TZ", "UTC")
        getattr(time, "tzset", tuple)()
        yield
    getattr(time, "tzset", tuple)()


@pytest.mark.usefixtures("as_recorded")
@pytest.mark.parametrize("script", SCRIPTS, ids=lambda path: path.stem)
def test_script(script):
    if script.stem == "dates" and (time.timezone or time.daylight):
        pytest.skip("recorded in UTC, and Windows cannot change zone for one process")
    expected = script.with_suffix(".out").read_bytes().decode()
    assert run(script.read_text("utf-8")).split("\n") == expected.split("\n")
