"""Each script in golden/ converts to exactly the Python beside it, and that runs.

A pair is `NAME.add` and `NAME.py`, or a folder with a `main.add`, its libraries and all
their modules. A first line such as `// addy2py: --exact` gives flags, and is not
converted. A `NAME.in` is the module's standard input. `pytest --update-golden` rewrites
the Python.
"""

import re
import shlex
import shutil
from pathlib import Path

import pytest
from typer.testing import CliRunner

from tests.running import output_of
from transpiler.cli import app

GOLDEN = Path(__file__).parents[1] / "golden"
FLAGS = re.compile(r"// addy2py:(.*)\n+")
FOLDERS = sorted(script.parent for script in GOLDEN.rglob("main.add"))


def _outside_folders(pattern):
    paths = sorted(GOLDEN.rglob(pattern))
    return [path for path in paths if set(FOLDERS).isdisjoint(path.parents)]


PAIRS = [*_outside_folders("*.add"), *FOLDERS]


def modules_below(folder):
    return {
        path.relative_to(folder): path.read_text("utf-8")
        for path in sorted(folder.rglob("*.py"))
    }


def convert(script, scratch, *, with_libraries):
    """The text of each module, by its path in the output folder."""
    source, output = scratch / "source", scratch / "output"
    if with_libraries:
        shutil.copytree(script.parent, source)
    source.mkdir(exist_ok=True)
    text, flags = script.read_text("utf-8"), []
    if marker := FLAGS.match(text):
        text, flags = text[marker.end() :], shlex.split(marker[1])
    (source / script.name).write_text(text, "utf-8")

    arguments = [str(source / script.name), "-o", str(output), "--no-config", "-j", "1"]
    done = CliRunner().invoke(app, arguments + flags, catch_exceptions=False)
    assert done.exit_code == 0, done.stderr
    return modules_below(output)


def approved_modules(pair):
    if pair.is_dir():
        return modules_below(pair)
    module = pair.with_suffix(".py")
    return {Path(module.name): module.read_text("utf-8")} if module.exists() else {}


def rewrite(home, old, new):
    for name in old.keys() - new.keys():
        (home / name).unlink()
    for name, code in new.items():
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text(code, "utf-8", newline="\n")


@pytest.mark.parametrize(
    "pair", PAIRS, ids=lambda pair: pair.relative_to(GOLDEN).with_suffix("").as_posix()
)
def test_pair(pair, tmp_path, pytestconfig):
    script = pair / "main.add" if pair.is_dir() else pair
    module = script.with_suffix(".py")
    generated = convert(script, tmp_path, with_libraries=pair.is_dir())
    assert Path(module.name) in generated, "name the script as its module is named"
    if pytestconfig.getoption("--update-golden"):
        rewrite(script.parent, approved_modules(pair), generated)

    approved = approved_modules(pair)
    advice = "if the change is right, run pytest --update-golden"
    assert generated.keys() == approved.keys(), advice
    for name, code in generated.items():
        assert code == approved[name], f"{name}: {advice}"

    typed = script.with_suffix(".in")
    stdin = typed.read_bytes() if typed.exists() else b""
    output_of(tmp_path / "output" / module.name, cwd=tmp_path, stdin=stdin)


def test_no_file_has_lost_its_script():
    files = [*_outside_folders("*.py"), *GOLDEN.rglob("*.in")]
    assert [path for path in files if not path.with_suffix(".add").exists()] == []
