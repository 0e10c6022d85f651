"""The bridge to any other .NET type."""

import importlib.util
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from addyrt import ScriptError
from addyrt.dotnet import clr_type

SCRIPT = str(Path(__file__).with_name("bridge_checks.py"))


@pytest.fixture(scope="module")
def report():
    if not importlib.util.find_spec("pythonnet"):
        pytest.skip("pythonnet is not installed")
    if sys.platform != "win32" and not (shutil.which("mono") or shutil.which("dotnet")):
        pytest.skip("no .NET runtime is installed, such as Debian's mono-devel")
    return subprocess.run([sys.executable, SCRIPT], capture_output=True, text=True)


@pytest.mark.parametrize("check", runpy.run_path(SCRIPT)["CHECKS"])
def test_with_a_real_runtime(report, check):
    assert check in report.stdout.split(), report.stderr


def test_the_runtime_starts_and_stops_quietly(report):
    assert (report.returncode, report.stderr) == (0, "")


def test_without_pythonnet_the_first_use_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "pythonnet", None)
    regex = clr_type("System.Text.RegularExpressions.Regex")
    with pytest.raises(ScriptError, match=r"Regex.*addy2py\[dotnet\]"):
        regex.is_match("a", "a")
