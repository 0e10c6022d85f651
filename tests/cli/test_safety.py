"""Nothing in the output folder that is the user's may be lost."""

import errno
import json
import os
import shutil

import pytest

from transpiler.batch import translation
from transpiler.batch.manifest import MANIFEST_NAME

MANIFEST = f"out/{MANIFEST_NAME}"
MINE = "# mine\n"


def say(word):
    return f"println('{word}');\n"


@pytest.fixture
def converted(project):
    project.write({"src/a.add": say("a"), "src/sub/b.add": say("b")})
    assert project.convert().status == 0
    return project


def test_an_edited_module_is_kept_and_the_rest_converted(converted):
    converted.write({"out/a.py": MINE, "src/sub/b.add": say("new")})
    converted.write({"src/a.add": say("newer")})
    for _ in range(2):
        ran = converted.convert()
        assert ran.status == 1
        assert "a.py:1:1: error[E310]" in ran.err
    assert converted.read("out/a.py") == MINE
    assert "new" in converted.read("out/sub/b.py")
    assert converted.convert("--force").status == 0
    assert 'print("newer")' in converted.read("out/a.py")


def test_a_foreign_file_is_kept(converted):
    converted.write({"out/c.py": MINE, "out/own.py": MINE, "src/c.add": say("c")})
    assert "c.py:1:1: error[E311]" in converted.convert().err
    assert converted.read("out/c.py") == MINE
    assert converted.convert("--force").status == 0
    assert converted.read("out/c.py") != MINE
    assert converted.read("out/own.py") == MINE


def test_changed_line_ends_are_no_edit(converted):
    converted.write({"out/a.py": converted.read("out/a.py").replace("\n", "\r\n")})
    converted.write({"src/a.add": say("new")})
    assert converted.convert().status == 0
    assert "new" in converted.read("out/a.py")


def test_the_users_own_package_file_will_do(converted):
    converted.write({"out/sub/__init__.py": MINE})
    assert converted.convert("--force").status == 0
    os.remove("src/sub/b.add")
    assert converted.convert("--prune").status == 0
    assert converted.read("out/sub/__init__.py") == MINE


def test_a_partial_run_leaves_the_other_modules_where_they_are(converted):
    before = converted.files()
    for source in ("src/a.add", "src/sub/b.add", "src/sub"):
        assert converted.addy2py(source, "-o", "out").status == 0
        assert converted.files() == before


def test_modules_outlive_a_migrated_tree(converted):
    shutil.rmtree("src")
    converted.write({"more/c.add": say("c")})
    assert converted.addy2py("more", "-o", "out").status == 0
    assert converted.modules() >= {"a.py", "sub/b.py", "c.py"}


def test_another_scripts_module_is_not_replaced(converted):
    converted.write({"other/a.add": say("other")})
    ran = converted.addy2py("other", "-o", "out")
    assert ran.status == 1
    assert "the module of ../src/a.add" in ran.err
    assert 'print("a")' in converted.read("out/a.py")


def test_a_broken_script_keeps_its_last_module(converted):
    before = converted.read("out/a.py")
    converted.write({"src/a.add": "x = ;"})
    assert "a.py:1:1: warning[A302]" in converted.convert().err
    assert converted.read("out/a.py") == before


@pytest.mark.parametrize("flag", ["--check", "--diff"])
def test_checking_writes_nothing(converted, flag):
    assert converted.convert(flag).status == 0
    converted.write({"src/a.add": say("new")})
    os.remove("src/sub/b.add")
    before = converted.files()
    ran = converted.convert(flag, "--prune")
    assert ran.status == 1
    assert "would write" in ran.err and "would remove" in ran.err
    assert ('+    print("new")' in ran.out) == (flag == "--diff")
    assert converted.files() == before
    assert converted.addy2py("src", "-o", "absent", flag).status == 1
    assert not os.path.exists("absent")


def test_diff_shows_an_edit(converted):
    converted.write({"out/a.py": converted.read("out/a.py") + MINE})
    assert f"-{MINE}" in converted.convert("--diff").out


def test_the_manifest_is_versioned_and_portable(converted):
    assert json.loads(converted.read(MANIFEST))["format"] == 2
    assert converted.root.name not in converted.read(MANIFEST)
    shutil.copytree("src", "moved/src")
    converted.addy2py(converted.root / "moved/src", "-o", "moved/out")
    assert converted.files("moved/out") == converted.files()


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: "",
        lambda text: "[]",
        lambda text: "<<<<<<< HEAD\n" + text,
        lambda text: text.replace('"imports": [', '"imports": [1'),
        lambda text: text.replace('"a.py"', '"../src/a.add"'),
    ],
)
def test_a_damaged_manifest_loses_nothing(converted, damage):
    damaged = damage(converted.read(MANIFEST))
    converted.write({MANIFEST: damaged, "out/a.py": MINE})
    ran = converted.convert()
    assert "warning[A301]" in ran.err and "a.py:1:1: error[E311]" in ran.err
    assert converted.read("out/a.py") == MINE
    assert converted.read("src/a.add") == say("a")
    assert not damaged or converted.read(f"{MANIFEST}.bak") == damaged
    converted.write({"src/sub/b.add": say("new")})
    converted.convert()
    assert "new" in converted.read("out/sub/b.py")


def test_a_newer_manifest_stops_the_run(converted):
    converted.write({MANIFEST: '{"format": 99}', "src/a.add": say("new")})
    before = converted.files()
    ran = converted.convert()
    assert ran.status == 1 and "error[E313]" in ran.err
    assert converted.files() == before


class Killed(BaseException):
    pass


@pytest.mark.parametrize("writes", range(4))
@pytest.mark.parametrize("failure", [Killed(), OSError(errno.ENOSPC, "Disk full")])
def test_the_next_run_recovers(converted, monkeypatch, writes, failure):
    converted.write({"src/a.add": say("second"), "src/sub/b.add": say("second")})
    replace, allowed = os.replace, iter(range(writes))

    def fail_later(source, target):
        if next(allowed, None) is None:
            raise failure
        replace(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", fail_later)
        if isinstance(failure, OSError):
            ran = converted.convert()
            assert ran.status == 1 and "Disk full" in ran.err
        else:
            with pytest.raises(Killed):
                converted.convert()
    converted.write({"src/a.add": say("third"), "out/.addy2py.tmp": "half a fi"})
    assert converted.convert().status == 0
    converted.addy2py("src", "-o", "fresh")
    assert converted.files() == converted.files("fresh")


@pytest.mark.skipif(os.name == "nt", reason="symbolic links need a privilege")
def test_links_in_the_output_lead_no_write_outside(project):
    project.write({"src/a.add": "", "src/sub/b.add": "", "away/a.py": MINE})
    os.mkdir("out")
    os.symlink("../away", "out/sub")
    os.symlink("../away/a.py", "out/a.py")
    os.symlink("../away/a.py", "out/.addy2py.tmp")
    for flags in ([], ["--force"]):
        ran = project.convert(*flags)
        assert ran.status == 1 and "leads out of the output folder" in ran.err
        assert project.files("away") == {"a.py": MINE.encode()}


def test_an_unwritable_manifest_is_reported_once(project):
    project.write({"src/a.add": "", f"{MANIFEST}/in the way": ""})
    assert project.convert("--standalone").err.count("E312") == 1
    assert not project.modules()


def test_a_folder_in_a_modules_place(project):
    project.write({"src/a.add": "", "src/b.add": "", "out/a.py/note": MINE})
    assert "error[E312]" in project.convert("--force").err
    assert project.modules() == {"b.py"}
    assert project.read("out/a.py/note") == MINE


CHAIN = {
    "src/top.add": "import middle;\nimport fine;\n",
    "src/middle.add": say("middle") + "import bad;\n",
    "src/fine.add": say("fine"),
    "src/alone.add": say("alone"),
}


@pytest.mark.parametrize("bad", ["x = ;", b"\0\1\2\3", "import missing;"])
def test_one_bad_script_stops_only_its_importers(project, bad):
    project.write({**CHAIN, "src/bad.add": bad})
    first, again = project.convert("-q"), project.convert("-q")
    assert first.status == 1
    assert project.modules() == {"fine.py", "alone.py"}
    assert "middle.add:2:1: error[E304]" in first.err
    assert "top.add:1:1: error[E304]" in first.err
    assert again == first


def test_an_internal_fault_is_reported_against_its_script(project, monkeypatch):
    def faulty(units, options, *, links, real=translation.translate):
        if any(unit.module == "bad" for unit in units):
            raise KeyError("oops")
        return real(units, options, links=links)

    monkeypatch.setattr(translation, "translate", faulty)
    project.write({**CHAIN, "src/bad.add": ""})
    ran = project.convert()
    assert ran.status == 1
    assert ran.err.count("E305") == 1 and "bad.add:1:1: error[E305]" in ran.err
    assert "Traceback" not in ran.err
    assert project.modules() == {"fine.py", "alone.py"}
    assert "Traceback" in project.convert("--debug").err
