"""A rerun does as little as it can, and gives what a first run would."""

import os

import pytest

from transpiler.batch import fingerprint, translation

LIBRARY = {
    "src/lib.add": "function twice(x) { return x + x; }\n",
    "src/one.add": "import lib;\nprintln(twice(1));\n",
    "src/two.add": "import lib;\nprintln(twice(2));\n",
    "src/apart.add": "println('apart');\n",
}


@pytest.fixture
def translated(monkeypatch):
    """The names of the modules that the translator is asked for."""
    names, real = set(), translation.translate

    def spy(units, options, *, links):
        names.update(unit.module for unit in units)
        return real(units, options, links=links)

    monkeypatch.setattr(translation, "translate", spy)
    return names


def assert_as_if_fresh(project, *args):
    project.addy2py(*(args or ["src"]), "-o", "fresh")
    assert project.files() == project.files("fresh")


def test_an_unchanged_rerun_loads_no_parser_and_repeats_itself(project):
    project.write({**LIBRARY, "src/bad.add": "x = ;", "src/old.add": b"// \xe9\n"})
    first = project.convert().err.splitlines()[1:-1]
    again = project.python("-X", "importtime", *project.command[1:], "src", "-o", "out")
    lines = again.err.splitlines()
    loaded = {line.split("|")[-1].strip() for line in lines if "import time" in line}
    assert "transpiler.batch.build" in loaded
    assert loaded.isdisjoint({"libcst", "black", "rich", "transpiler.syntax.nodes"})
    assert [line for line in lines if "import time" not in line][:-1] == first
    assert again.status == 1


def test_only_changed_programs_are_translated(project, translated):
    project.write(LIBRARY)
    project.convert()
    translated.clear()
    project.write({"out/apart.py": "# edited"})
    project.write({"src/two.add": "import lib;\nprintln(twice(3));\n"})
    project.convert()
    assert translated == {"lib", "one", "two"}


@pytest.mark.parametrize("source", ["src", "src/two.add"])
def test_a_callers_change_reaches_the_library(project, source):
    project.write(LIBRARY)
    project.convert()
    before = project.read("out/lib.py")
    project.write({"src/two.add": "import lib;\nprintln(twice('a'));\n"})
    assert project.addy2py(source, "-o", "out").status == 0
    assert project.read("out/lib.py") != before
    assert_as_if_fresh(project)


def test_a_stub_reaches_the_translator_and_counts_as_a_change(project, monkeypatch):
    stubs, real = [], translation.translate

    def spy(units, options, *, links):
        stubs.extend((u.stub.path, u.stub.text) for u in units if u.stub)
        return real(units, options, links=links)

    monkeypatch.setattr(translation, "translate", spy)
    project.write(LIBRARY)
    texts = [f"def twice(x: {kind}) -> {kind}: ...\n" for kind in ("int", "float")]
    for text in texts:
        project.write({"src/lib.pyi": text})
        project.convert()
        project.convert()
    assert stubs == [("lib.pyi", text) for text in texts]


def test_a_deleted_module_comes_back(project):
    project.write(LIBRARY)
    project.convert()
    os.remove("out/one.py")
    project.convert()
    assert_as_if_fresh(project)


def test_a_new_file_that_shadows_an_import(project):
    project.write({"src/main.add": "import lib;", "src/lib.add": "println('near');"})
    os.mkdir("include")
    args = ("src/main.add", "-I", "include")
    project.addy2py(*args, "-o", "out")
    project.write({"include/lib.add": "println('far');"})
    assert project.addy2py(*args, "-o", "out").status == 0
    assert "far" in project.read("out/lib.py")
    assert_as_if_fresh(project, *args)


def test_a_library_stays_until_its_importer_converts_without_it(project):
    project.write({"src/main.add": "import lib;", "include/lib.add": "println(1);"})
    project.convert("-I", "include")
    for _ in range(2):
        assert project.convert().status == 1
        assert project.modules() == {"main.py", "lib.py"}
    project.write({"src/main.add": "println(2);"})
    before = project.read("out/lib.py")
    assert "no script imports" in project.convert().err
    assert project.read("out/lib.py") == before
    project.convert("--prune")
    assert_as_if_fresh(project)


def test_other_options_or_another_addy2py(project, translated, monkeypatch):
    project.write({"src/a.add": ""})
    project.convert()
    translated.clear()
    project.convert("--exact")
    assert translated == {"a"}
    translated.clear()
    monkeypatch.setattr(fingerprint, "_tool", lambda: "upgraded")
    project.convert("--exact")
    assert translated == {"a"}


def test_a_new_package_name_moves_the_modules(project):
    project.write(LIBRARY)
    project.convert("--package", "first")
    assert "no longer generated" in project.convert("--package", "second.inner").err
    assert "first/lib.py" in project.modules()
    project.convert("--package", "second.inner", "--prune")
    assert_as_if_fresh(project, "src", "--package", "second.inner")
    assert not os.path.exists("out/first")
