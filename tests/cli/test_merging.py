"""Modules are edited while their scripts change."""

import errno
import json
import os
from pathlib import Path

import pytest

from tests.cli.test_retiring import CHANGES_THE_LIBRARY, PRINTED_BY_A


def test_an_edit_alone_is_no_error_but_shows_in_a_check(shop):
    shop.edit("out/a.py", "end", "edited")
    assert shop.convert("-q") == (0, "", "")
    ran = shop.convert("--check")
    assert ran.status == 1 and f"edited {Path('out/a.py')}" in ran.err


@pytest.mark.parametrize(("start", "line_end"), [("", "\n"), ("\ufeff", "\r\n")])
def test_changes_on_both_sides_are_merged_again_and_again(shop, start, line_end):
    edited = shop.read("out/a.py").replace("end", "edited")
    shop.write({"out/a.py": start + edited.replace("\n", line_end)})
    os.chmod("out/a.py", 0o755)
    mode = os.stat("out/a.py").st_mode
    for old, new in [("middle", "second"), ("second", "third")]:
        shop.edit("src/a.add", old, new)
        assert "would merge" in shop.convert("--check").err
        assert shop.convert().status == 0
        expected = start + edited.replace("middle", new).replace("\n", line_end)
        assert shop.files()["a.py"] == expected.encode()
    assert os.stat("out/a.py").st_mode == mode


def test_an_edited_caller_follows_its_library(shop):
    shop.edit("out/a.py", "end", "edited")
    shop.write(CHANGES_THE_LIBRARY)
    assert shop.convert().status == 0
    assert shop.printed_by("a") == PRINTED_BY_A.replace("end", "edited")


def test_a_conflict_shows_both_sides_until_it_is_resolved(shop):
    shop.edit("out/a.py", "end", "mine")
    shop.edit("src/a.add", "end", "theirs")
    shop.edit("src/a.add", "n = 1", "n = 10")
    shop.edit("src/b.add", "2", "4")
    before = shop.read("out/a.py")
    for _ in range(2):
        ran = shop.convert("-q")
        assert ran.status == 1 and shop.read("out/a.py") == before
        assert ran.err.index('print("mine")') < ran.err.index('print("theirs")')
    line = before.splitlines().index('    print("mine")') + 1
    assert f"a.py:{line}:1: error[E310]" in ran.err
    assert shop.printed_by("b") == "8\n"
    assert shop.convert("--resolved", "out/a.py").status == 0
    assert shop.printed_by("a") == "11\n{1}\nmiddle\nmine\n"
    assert shop.convert().status == 0


def test_a_conflict_holds_back_what_depends_on_it(shop):
    shop.edit("out/a.py", "n = bump(n)", "n = bump(n + 10)")
    shop.write({**CHANGES_THE_LIBRARY, "src/apart.add": "println(1);"})
    ran = shop.convert()
    assert ran.status == 1
    for name in ("lib", "c"):
        assert f"{name}.py:1:1: error[E320]" in ran.err
    assert f"together with {Path('out/a.py')}" in ran.err
    assert shop.modules() == {"a.py", "b.py", "lib.py", "apart.py"}
    assert shop.printed_by("a").startswith("12\n")


def test_a_merge_must_compile(shop):
    shop.edit("out/a.py", '"end")', '"end"')
    shop.edit("src/a.add", "n = 1", "n = 10")
    before = shop.read("out/a.py")
    assert "do not compile together" in shop.convert("--resolved", "out/a.py").err
    assert shop.read("out/a.py") == before


@pytest.mark.parametrize("retires", [False, True])
@pytest.mark.parametrize("caller", ["a", "b"])
def test_an_edit_may_not_call_in_the_old_way(shop, caller, retires):
    call = "\nimport lib\n\nprint(lib.bump(40))\n"
    shop.write({f"out/{caller}.py": shop.read(f"out/{caller}.py") + call})
    shop.write(CHANGES_THE_LIBRARY)
    if retires:
        os.remove(f"src/{caller}.add")
    ran = shop.convert()
    assert ran.status == 1 and "parameters of `bump`, which your edit uses" in ran.err
    assert shop.printed_by(caller).endswith("41\n")
    ran = shop.convert("--resolved", f"out/{caller}.py")
    assert ran.status == 0 and "warning[A322]" in ran.err


def test_an_edit_may_not_use_a_name_that_goes(shop):
    shop.edit("out/a.py", '"end"', '"end", n')
    shop.edit(
        "src/a.add", "n = 1;\nbump(n);\nprintln(n)", "m = 1;\nbump(m);\nprintln(m)"
    )
    assert "removes or renames `n`" in shop.convert().err
    assert shop.printed_by("a").endswith("end 2\n")


def test_a_new_module_may_not_use_what_an_edit_has_renamed(shop):
    for name in ("a", "lib"):
        shop.edit(f"out/{name}.py", "bump", "increase")
    assert shop.convert().status == 0
    shop.write({"src/c.add": "import lib;\nk = 1;\nbump(k);"})
    assert "your edit removes or renames `bump`" in shop.convert().err
    assert "c.py" not in shop.modules()


def test_edits_move_with_their_module(shop):
    shop.edit("out/a.py", "end", "edited")
    assert shop.convert("--package", "p", "--prune").status == 0
    assert shop.printed_by("p.a") == shop.printed_by("a")
    assert "b.py" not in shop.modules()


def test_a_file_that_cannot_be_written_leaves_its_program_as_it_was(shop, monkeypatch):
    def refuse(source, target, replace=os.replace):
        if Path(target).name == "c.py":
            raise PermissionError(errno.EACCES, "In use")
        replace(source, target)

    shop.write({**CHANGES_THE_LIBRARY, "src/apart.add": "println(1);"})
    before = shop.files()
    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", refuse)
        ran = shop.convert()
    assert (ran.err.count("E312"), ran.err.count("E320")) == (1, 2)
    assert shop.files().keys() - before.keys() == {"apart.py"}
    assert all(shop.files()[name] == before[name] for name in ("a.py", "lib.py"))
    assert shop.convert().status == 0


def test_a_merge_survives_a_run_that_is_killed_after_it(shop, monkeypatch):
    from transpiler.batch.output import Output

    shop.edit("out/a.py", "end", "edited")
    shop.edit("src/a.add", "middle", "second")
    with monkeypatch.context() as patch:
        patch.setattr(Output, "finish", lambda self: None)
        shop.convert()
    shop.edit("src/a.add", "second", "third")
    assert shop.convert().status == 0
    assert shop.printed_by("a").endswith("third\nedited\n")


@pytest.fixture
def released(project):
    """Scripts, and what version 0.1.0 made of them, with a manifest of format 1."""
    project.write(json.loads(Path(__file__).with_name("format_1.json").read_bytes()))
    return project


def test_format_1_is_taken_over_and_then_merges(released):
    released.edit("src/b.add", "2", "4")
    assert released.convert().status == 0
    released.addy2py("src", "-o", "fresh")
    assert released.files() == released.files("fresh")


def test_format_1_never_overwrites_an_edit(released):
    released.edit("out/a.py", "end", "edited")
    released.write(CHANGES_THE_LIBRARY)
    for _ in range(2):
        ran = released.convert()
        assert (
            "a.py:1:1: error[E310]" in ran.err and "lib.py:1:1: error[E320]" in ran.err
        )
        assert released.printed_by("a") == "2\nabab\nedited\n"
    released.write({"out/a.py": "print('by hand')\n"})
    assert released.convert("--resolved", "out/a.py").status == 0
    assert released.printed_by("a") == "by hand\n"


def test_format_1_keeps_the_library_of_a_script_that_is_gone(released):
    text = released.read("src/a.add")
    os.remove("src/a.add")
    assert "put the script back" in released.convert().err
    assert released.printed_by("a") == "2\nabab\nend\n"
    released.write({"src/a.add": text})
    assert released.convert().status == 0
