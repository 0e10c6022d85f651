"""A scratch project to review."""

import json
from pathlib import Path

import pytest
from typer.testing import CliRunner

from transpiler.cli import app


class Project:
    """The working directory of a test. Scripts go in `src`."""

    def write(self, files):
        for name, content in files.items():
            path = Path("src", name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content.encode() if isinstance(content, str) else content)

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
