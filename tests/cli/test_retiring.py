"""Scripts go, break and move. Their modules stay, and go on working."""

import os
import shutil

import pytest

PRINTED_BY_A = "2\n{1}\nmiddle\nend\n"
# With `bump` as a value, its callers must pass a `Ref`.
CHANGES_THE_LIBRARY = {
    "src/c.add": "import lib;\nf = bump;\nk = 5;\nf(k);\nprintln(k);\n"
}


@pytest.mark.parametrize("delete", [shutil.rmtree, lambda folder: None])
def test_deleting_every_script_removes_nothing(shop, delete):
    before = {name: shop.files()[name] for name in shop.modules()}
    for name in os.listdir("src"):
        os.remove(f"src/{name}")
    delete("src")
    for flags in ([], ["--force"], ["--check"]):
        ran = shop.convert(*flags)
        assert ran.status == 0
        *lines, _ = ran.err.splitlines()
        assert [("A321" in line, "is gone" in line) for line in lines] == [
            (True, True)
        ] * 3
    assert before.items() <= shop.files().items()
    assert "A321" not in shop.convert("--ignore", "A321").err


def test_pruning_removes_only_what_is_unedited_and_unused(shop):
    shop.edit("out/a.py", "end", "edited")
    shutil.rmtree("src")
    assert "would remove" in shop.convert("--prune", "--check").err
    assert shop.convert("--prune", "--force").status == 0
    assert shop.modules() == {"a.py", "lib.py"}
    assert shop.printed_by("a").endswith("edited\n")
    os.remove("out/a.py")
    shop.convert("--prune")
    assert not shop.modules()


@pytest.mark.parametrize("importer", ["b.py", "tools/mine.py"])
def test_pruning_leaves_what_your_own_code_imports(shop, importer):
    shop.write({f"out/{importer}": "from a import main\n"})
    os.remove("src/a.add")
    assert shop.convert("--prune").status == 0
    assert shop.printed_by("a") == PRINTED_BY_A


def test_pruning_frees_the_library(shop):
    os.remove("src/a.add")
    assert shop.convert("--prune").status == 0
    shop.addy2py("src", "-o", "fresh")
    assert shop.files() == shop.files("fresh")


@pytest.mark.parametrize("way", ["delete", "break", "exclude"])
def test_a_library_goes_on_serving_a_module_that_is_not_converted(shop, way):
    before, flags = shop.files(), ["--exclude", "a.add"] * (way == "exclude")
    shop.write({"src/a.add": "x = ;", "src/b.add": "import lib;\nprintln(twice(4));"})
    if way == "delete":
        os.remove("src/a.add")
    for _ in range(2):
        ran = shop.convert(*flags)
        assert (ran.status, ran.err.count("a.py:1:1: warning")) == (way == "break", 1)
        assert {n for n in shop.modules() if shop.files()[n] != before[n]} == {"b.py"}
    assert (shop.printed_by("a"), shop.printed_by("b")) == (PRINTED_BY_A, "8\n")


def test_a_retired_module_follows_its_library_with_its_edits(shop):
    shop.edit("out/a.py", "end", "edited")
    os.remove("src/a.add")
    shop.write(CHANGES_THE_LIBRARY)
    assert shop.convert("--force").status == 0
    assert shop.printed_by("a") == PRINTED_BY_A.replace("end", "edited")
    assert shop.printed_by("c") == "6\n"


def test_a_retired_module_is_not_rewritten_without_need(shop):
    shop.write({"src/a.add": "import lib;\nprintln([twice(1), twice(1)]);"})
    shop.convert()
    before = shop.read("out/a.py")
    os.remove("src/a.add")
    assert shop.convert("--line-length", "40").status == 0
    assert shop.read("out/a.py") == before


@pytest.mark.parametrize(
    "change", [CHANGES_THE_LIBRARY, {"src/lib.add": "function twice(x) => x * 2;"}]
)
def test_a_broken_script_holds_back_a_change_to_its_library(shop, change):
    good = shop.read("src/a.add")
    shop.write({"src/a.add": "x = ;", "src/apart.add": "println(1);", **change})
    ran = shop.convert()
    assert "lib.py:1:1: error[E320]" in ran.err and "a.add has an error" in ran.err
    assert shop.printed_by("a") == PRINTED_BY_A
    assert shop.modules() == {"a.py", "b.py", "lib.py", "apart.py"}
    shop.write({"src/a.add": good})
    assert shop.convert().status == 0


def test_a_new_script_is_not_converted_against_a_broken_library(shop):
    shop.write({"src/lib.add": "x = ;", "src/c.add": "import lib;"})
    assert "c.add:1:1: error[E304]" in shop.convert().err
    assert "c.py" not in shop.modules()
    assert shop.printed_by("a") == PRINTED_BY_A


@pytest.mark.parametrize("bump", ["", "function bump(&n, by) { n += by; }"])
def test_a_library_may_not_drop_what_a_retired_module_uses(shop, bump):
    os.remove("src/a.add")
    shop.write({"src/lib.add": f"{bump}\nfunction twice(x) => x + x;"})
    ran = shop.convert()
    assert ran.status == 1 and "a.py would no longer work" in ran.err
    assert shop.printed_by("a") == PRINTED_BY_A
    shop.write({"out/a.py": "print('by hand')\n"})
    assert shop.convert("--resolved", "out/a.py").status == 0
    assert shop.convert().status == 0
    assert shop.printed_by("a") == "by hand\n"


def test_a_retired_library_serves_old_and_new_scripts(shop):
    os.remove("src/lib.add")
    shop.write(CHANGES_THE_LIBRARY)
    assert shop.convert("--prune").status == 0
    assert (shop.printed_by("a"), shop.printed_by("c")) == (PRINTED_BY_A, "6\n")


def test_shared_state_stays_with_retired_modules(project):
    project.write({"src/lib.add": "function show() { println(total); }"})
    project.write({"src/a.add": "import lib;\ntotal = 1;\nshow();"})
    project.write({"src/b.add": "import lib;\ntotal = 2;\nshow();"})
    project.convert()
    assert "a_shared.py" in project.modules()
    os.remove("src/a.add")
    assert project.convert().status == 0
    assert (project.printed_by("a"), project.printed_by("b")) == ("1\n", "2\n")
    assert project.convert("--prune").status == 0
    assert project.modules() == {"b.py", "b_shared.py", "lib.py"}
    assert project.printed_by("b") == "2\n"


def test_a_renamed_tree_keeps_its_modules_and_edits(shop):
    shop.edit("out/a.py", "end", "edited")
    os.rename("src", "scripts")
    shop.write({"scripts/b.add": "println('rewritten');"})
    ran = shop.addy2py("scripts", "-o", "out")
    assert ran.status == 0 and "warning" not in ran.err
    assert shop.modules() == {"a.py", "b.py", "lib.py"}
    assert shop.printed_by("a").endswith("edited\n")
    assert shop.printed_by("b") == "rewritten\n"


def test_a_stranger_does_not_take_a_retired_modules_name(shop):
    os.remove("src/a.add")
    shop.write({"more/A.add": "println('stranger');"})
    assert shop.addy2py("src", "more", "-o", "out").status == 0
    assert (shop.printed_by("a"), shop.printed_by("a_")) == (PRINTED_BY_A, "stranger\n")


def test_the_configuration_may_name_a_retired_script(shop):
    config = '[tool.addy2py]\nsources = ["src"]\noutput = "out"\n'
    shop.write({"pyproject.toml": config + 'dialects = {"src/b.add" = "1.1"}'})
    os.remove("src/b.add")
    assert shop.addy2py().status == 0
    assert shop.addy2py("src/a.add").status == 0
