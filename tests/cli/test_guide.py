"""docs/migrating.md, followed literally."""

import doctest
import os
import re
import shlex
import shutil
from pathlib import Path

from tests.cli.test_ejecting import install

ROOT = Path(__file__).parents[2]
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def run_commands(project, block):
    for step in block.split("$ ")[1:]:
        command, _, expected = step.partition("\n")
        match shlex.split(command):
            case ["addy2py", *arguments]:
                ran = project.addy2py(*arguments)
                assert ran.status == ("error[" in expected), ran.err
                shown = ran.err.replace(os.sep, "/")
            case ["python", "-m", module]:
                shown = project.python("-S", "-m", module, cwd="site").out
            case ["pip", "install", folder]:
                shown = install(folder, "site") or "installed\n"
            case ["rm", "-r", folder]:
                shown = shutil.rmtree(folder) or ""
            case ["rm", file]:
                shown = os.remove(file) or ""
        assert doctest.OutputChecker().check_output(
            expected, shown, doctest.ELLIPSIS
        ), shown


def apply_changes(project, block):
    changes = re.findall(r"--- (.+)\n-(.+)\n\+(.+)", block)
    assert changes
    for name, old, new in changes:
        project.edit(name, old, new)


def run_python(project, block):
    code = (
        "import doctest, sys; sys.exit(doctest.testfile('session.txt', False).failed)"
    )
    project.write({"session.txt": f">>> import sys; sys.path.append('out')\n{block}"})
    assert project.output_of("-c", code) == ""


def test_the_guide_keeps_an_edit_from_the_first_run_to_the_installed_project(project):
    shutil.copytree(ROOT / "examples/library/scripts", "scripts")
    readers = {
        "console": run_commands,
        "diff": apply_changes,
        "pycon": run_python,
        "toml": lambda project, block: project.write({"pyproject.toml": block}),
    }
    for kind, block in BLOCK.findall((ROOT / "docs/migrating.md").read_text("utf-8")):
        if kind in readers:
            readers[kind](project, block)
    assert "Please return" in project.read("site/circulation/jobs/renewal.py")
