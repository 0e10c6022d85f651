"""A scratch project in which to run the command line."""

import io
import os
import runpy
import subprocess
import sys
from contextlib import redirect_stdout
from pathlib import Path
from typing import NamedTuple

import pytest
from typer.testing import CliRunner

from transpiler.cli import app


class Ran(NamedTuple):
    status: int
    out: str
    err: str


class Project:
    """The working directory of a test, with helpers that take relative paths."""

    command = (sys.executable, "-m", "transpiler")

    def __init__(self, root):
        self.root = root

    def write(self, files):
        for name, content in files.items():
            path = self.root / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content.encode() if isinstance(content, str) else content)

    def read(self, name):
        return (self.root / name).read_text("utf-8")

    def files(self, folder="out"):
        """The contents of every file below a folder, by relative path."""
        top = self.root / folder
        paths = (
            p for p in sorted(top.rglob("*")) if p.is_file() and p.suffix != ".pyc"
        )
        return {path.relative_to(top).as_posix(): path.read_bytes() for path in paths}

    def modules(self, folder="out"):
        return {name for name in self.files(folder) if name.endswith(".py")}

    def addy2py(self, *args, input=None):
        """Run the command line in this process."""
        done = CliRunner().invoke(
            app, ["--jobs", "1", *map(str, args)], input=input, catch_exceptions=False
        )
        return Ran(done.exit_code, done.stdout, done.stderr)

    def convert(self, *flags):
        return self.addy2py("src", "-o", "out", *flags)

    def process(self, *args, **options):
        """Run the command line in a process of its own."""
        return self.python(*self.command[1:], *args, **options)

    def python(self, *args, input="", **options):
        done = subprocess.run(
            [sys.executable, *map(str, args)],
            input=input,
            capture_output=True,
            encoding="utf-8",
            env={**os.environ, "PYTHONUTF8": "1"},
            timeout=120,
            **options,
        )
        return Ran(done.returncode, done.stdout, done.stderr)

    def printed_by(self, module, folder="out"):
        """What a generated module prints, run in this process and then forgotten."""
        root, known = str(self.root / folder), set(sys.modules)
        with (
            pytest.MonkeyPatch.context() as patch,
            redirect_stdout(io.StringIO()) as output,
        ):
            patch.setattr(sys, "path", [root, *sys.path])
            patch.setattr(sys, "path_importer_cache", {})
            patch.setattr(sys, "dont_write_bytecode", True)
            try:
                runpy.run_module(module, run_name="__main__")
            finally:
                for name in sys.modules.keys() - known:
                    if (getattr(sys.modules[name], "__file__", "") or "").startswith(
                        root
                    ):
                        del sys.modules[name]
        return output.getvalue()

    def edit(self, name, old, new):
        assert old in self.read(name)
        self.write({name: self.read(name).replace(old, new)})

    def output_of(self, *args):
        """What Python prints when it runs a generated module."""
        ran = self.python(*args)
        assert (ran.status, ran.err) == (0, "")
        return ran.out


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Project(Path(tmp_path))


@pytest.fixture
def shop(project):
    """A converted program: `a` and `b` call `lib`, which suits itself to them."""
    project.write(
        {
            "src/lib.add": "function bump(&n) { n += 1; }\nfunction twice(x) => x + x;\n",
            "src/a.add": (
                "import lib;\nn = 1;\nbump(n);\nprintln(n);\n"
                "println(twice({1}));\nprintln('middle');\nprintln('end');\n"
            ),
            "src/b.add": "import lib;\nprintln(twice(2));\n",
        }
    )
    assert project.convert().status == 0
    return project
