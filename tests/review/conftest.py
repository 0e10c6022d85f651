"""A scratch project to review."""

import json
import shlex
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

from transpiler.cli import app


class Project:
    """The working directory of a test. Scripts go in `src`."""

    fake = Path(__file__).with_name("fake_interpreter.py")
    interpreter = shlex.join([sys.executable, "-S", str(fake), "-f", "{}"])

    def write(self, files):
        for name, content in files.items():
            path = Path("src", name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content.encode() if isinstance(content, str) else content)

    def edit(self, module, old, new):
        path = Path("out", f"{module}.py")
        text = path.read_text("utf-8")
        assert old in text
        path.write_text(text.replace(old, new), "utf-8")

    def addy2py(self, *args):
        return CliRunner().invoke(app, ["--jobs", "1", *args], catch_exceptions=False)

    def review(self, *flags):
        return self.addy2py("src", "-o", "out", "--report", "report.json", *flags)

    @property
    def report(self):
        return json.loads(Path("report.json").read_text())

    def file(self, stem):
        (found,) = (each for each in self.report["files"] if each["module"] == stem)
        return found

    def reason(self, stem):
        return self.file(stem)["verification"]["reason"]

    @property
    def outcomes(self):
        """By the script's name, without its folder and suffix."""
        return {
            Path(each["script"]).stem: each["verification"]["outcome"]
            for each in self.report["files"]
            if each["verification"]
        }


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Project()
