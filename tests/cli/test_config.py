"""Options in `[tool.addy2py]`."""

import pytest

from transpiler import Options
from transpiler.batch import translation

CONFIG = """
[tool.addy2py]
sources = ["src"]
output = "out"
import-paths = ["lib"]
package = "legacy"
"""
SCRIPTS = {"src/main.add": "import util;", "lib/util.add": "println('util');"}


@pytest.fixture
def calls(monkeypatch):
    """The arguments of each call of the translator."""
    seen, real = [], translation.translate

    def spy(units, options, *, links):
        seen.append((units, options))
        return real(units, Options(), links=links)

    monkeypatch.setattr(translation, "translate", spy)
    return seen


def test_a_configured_project_needs_no_arguments(project, monkeypatch):
    project.write({"pyproject.toml": CONFIG, **SCRIPTS})
    monkeypatch.chdir("lib")  # paths count from the file
    assert project.addy2py().status == 0
    assert project.modules() == {f"legacy/{n}.py" for n in ("__init__", "main", "util")}
    assert project.addy2py("--check").status == 0


def test_flags_win(project):
    project.write({"pyproject.toml": CONFIG, **SCRIPTS})
    assert project.addy2py("--package", "other").status == 0
    assert "other/main.py" in project.modules()
    assert project.convert("--no-config").status == 1


def test_one_file_is_printed_in_spite_of_a_configured_output(project):
    project.write({"pyproject.toml": CONFIG, **SCRIPTS})
    assert 'print("util")' in project.addy2py("lib/util.add").out
    assert not project.files()


def test_flags_and_keys_reach_the_translator(project, calls):
    flags = "--exact --keep-names --dialect 0.9.9 -c fr-FR --line-length 70 --package p"
    flags += " --binding a --binding b:int --host-module app.host -r One -r Two"
    keys = """[tool.addy2py]
        exact = true
        keep-names = true
        dialect = "0.9.9"
        culture = "fr-FR"
        line_length = 70
        package = "p"
        bindings = ["a", "b:int"]
        host-module = "app.host"
        assemblies = ["One", "Two"]
    """
    project.write({"a.add": ""})
    project.addy2py("a.add", *flags.split())
    project.write({"pyproject.toml": keys})
    project.addy2py("a.add")
    expected = Options(
        exact=True,
        keep_names=True,
        dialect="0.9.9",
        culture="fr-FR",
        line_length=70,
        package="p",
        bindings=("a", "b:int"),
        host_module="app.host",
        assemblies=("One", "Two"),
    )
    assert [options for _, options in calls] == [expected, expected]


def test_the_innermost_folder_sets_the_dialect(project, calls):
    config = '[tool.addy2py.dialects]\n"src/old" = "0.9.9"\n"src/old/new" = "1.1"'
    scripts = dict.fromkeys(["src/a.add", "src/old/b.add", "src/old/new/c.add"], "")
    project.write({"pyproject.toml": config, **scripts})
    project.convert()
    dialects = {units[0].module: units[0].dialect for units, _ in calls}
    assert dialects == {"a": "1.1", "old.b": "0.9.9", "old.new.c": "1.1"}


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("exat = true", "did you mean exact?"),
        ("exact = 1", "exact must be true or false"),
        ("jobs = true", "a whole number"),
        ("sources = 'src'", "a list of strings"),
        ("bindings = [1]", "a list of strings"),
        ("dialects = {nowhere = '1.1'}", "does not exist"),
        ("dialects = {src = '3'}", "1.1 or 0.9.9"),
        ("hosted = {src = 'total'}", "a table of lists"),
        ("hosted = {src = ['1x']}", "NAME:TYPE"),
        ("hosted = {nowhere = []}", "does not exist"),
        ("exact =", "not valid TOML"),
    ],
)
def test_a_wrong_key(project, line, words):
    project.write({"pyproject.toml": f"[tool.addy2py]\n{line}\n", "src/a.add": ""})
    ran = project.convert()
    assert ran.status == 2
    assert words in ran.err
