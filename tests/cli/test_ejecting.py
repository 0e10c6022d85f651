"""`--eject`: a project that stands on its own."""

import os
import shutil
import tomllib
import zipfile

import pytest
from hatchling.builders.wheel import WheelBuilder


def install(folder, site):
    """What pip does with a project, short of fetching the build backend."""
    builder = WheelBuilder(os.path.abspath(folder))
    [wheel] = builder.build(directory="dist", versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(site)


def eject(project, *flags):
    return project.addy2py("-o", "out", "--eject", "My App", *flags)


def dependencies(project):
    listed = tomllib.loads(project.read("My App/pyproject.toml"))["project"]
    return [each.partition(">")[0] for each in listed["dependencies"]]


def test_the_installed_project_has_the_edits_and_needs_nothing(shop):
    shop.edit("out/a.py", '"end"', "__import__('mine').WORD")
    shop.write({"out/mine.py": "WORD = 'edited'\n", "out/data/rates.csv": "1"})
    shop.write({".gitignore": "*.csv\n"})
    shutil.rmtree("src")
    before = shop.files()
    assert eject(shop).status == 0
    assert shop.files() == before and dependencies(shop) == []
    install("My App", "site")
    assert set(os.listdir("site")) == {
        *(
            "a.py",
            "b.py",
            "lib.py",
            "mine.py",
            "data",
            "addyrt",
            "my_app-0.1.0.dist-info",
        )
    }
    assert shop.read("site/data/rates.csv") == "1"
    assert shop.output_of("-S", "-E", "site/a.py").endswith("edited\n")


@pytest.mark.parametrize(
    ("script", "flags", "needed"),
    [
        ("println(readln() matches readln());", [], ["regex"]),
        ("println('{0:n}', 1.5);", ["-c", "de-DE"], ["babel"]),
        ("println('{0:n}', 1.5);", ["-c", "fr-FR", "--standalone"], []),
        ("println(eval(readln()));", [], ["libcst", "regex"]),
    ],
)
def test_only_the_libraries_in_use_are_listed(project, script, flags, needed):
    project.write({"src/a.add": script})
    assert eject(project, "src", *flags).status == 0
    assert dependencies(project) == needed
    assert os.path.isdir("My App/transpiler") == ("libcst" in needed)


def test_what_an_edit_imports_is_listed_or_mentioned(shop):
    shop.edit("out/b.py", "from lib", "import json, markdown_it, nowhere\nfrom lib")
    assert "import nowhere, which is neither" in eject(shop).err
    assert dependencies(shop) == ["markdown-it-py"]


def test_from_a_projects_own_folder_only_the_modules_go(project):
    config = '[tool.addy2py]\nsources = ["src"]\noutput = "."\npackage = "p"\n'
    project.write({"pyproject.toml": config + 'host-module = "host"', "app.py": ""})
    project.write({"src/a.add": "println(rate());", "host.py": "def rate(): return 1"})
    project.addy2py()
    project.write({"src/a.add": "println(2);"})
    assert "lacks the latest text of src" in project.addy2py("--eject", "app").err
    assert set(os.listdir("app")) == {"addyrt", "host.py", "p", "pyproject.toml"}


@pytest.mark.parametrize("flag", ["--with-tests", "--write-tests"])
def test_tests_go_along_and_find_the_modules(shop, flag):
    shop.write({"checks/conftest.py": 'MODULES = Path(__file__).parent / "../out"\n'})
    shutil.rmtree("src")
    assert eject(shop, flag, "checks").status == 0
    assert shop.read("My App/tests/conftest.py").endswith(' / ".."\n')


def test_a_folder_in_use_is_refused(shop):
    shop.write({"My App/.hidden": "mine"})
    ran = eject(shop)
    assert ran.status == 2 and "is not empty" in ran.err
    assert shop.files("My App") == {".hidden": b"mine"}


def test_a_failed_conversion_or_copy_ejects_nothing(shop, monkeypatch):
    shop.write({"src/b.add": "x = ;"})
    assert eject(shop, "src").status == 1
    monkeypatch.setattr(shutil, "copy", lambda source, copy: open("missing"))
    assert "cannot eject" in eject(shop).err
    assert not os.path.exists("My App")
