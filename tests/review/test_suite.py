"""`--write-tests`."""

import os
import re
import shutil
from pathlib import Path

from tests.running import run_python

FILES = {
    "shop/ids.add": """\
        last = 0;
        function newId() => ++last;
        function label(n) { if (n < 0) throw 'negative'; return $'#{n}'; }""",
    "shop/main.add": """\
        import ids;
        import System::IO;
        println(label(newId()) + File::ReadAllText('data/title.txt') + readln());
        File::WriteAllText('done.txt', 'yes');""",
    "shop/data/title.txt": "Shop",
    "shop/main.first.in": "!\n",
}
NO_CONVERTER = "raise ImportError('the suite must not need the converter')\n"


def failures(folder, *arguments):
    paths = str(Path("blocked").absolute()), os.environ.get("PYTHONPATH")
    done = run_python(
        *("-m", "pytest", "-q", "-p", "no:cacheprovider", "--tb=no", *arguments),
        cwd=folder,
        environment={
            "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
            "PYTHONPATH": os.pathsep.join(filter(None, paths)),
        },
    )
    assert re.search(rb"\d+ (passed|failed)", done.stdout), done.stdout.decode()
    return set(re.findall(r"(?:FAILED|ERROR) \S+::(\w+)", done.stdout.decode()))


def test_the_suite_stands_alone_and_catches_wrong_edits(project):
    project.write(FILES)
    flags = "--verify-with", "builtin", "--record", "--write-tests", "checks"
    assert project.review(*flags).exit_code == 0
    written = Path("checks/test_shop_ids.py").read_text()
    assert re.search(r'\n    assert label\((\d+)\) == "#\1"\n', written)
    assert 'with support.raises("Exception", "negative"):' in written
    shutil.rmtree("src")
    Path("blocked").mkdir()
    Path("blocked/transpiler.py").write_text(NO_CONVERTER)
    ejecting = project.addy2py("-o", "out", "--eject", "app", "--with-tests", "checks")
    assert ejecting.exit_code == 0
    project.edit("shop/ids", '"negative"', '"below zero"')
    project.edit("shop/main", '"yes"', '"no"')
    assert failures(".", "checks") == {"test_label", "test_run_first"}
    shutil.rmtree("out")
    assert failures("app") == set()


def test_an_edited_test_is_replaced_only_by_force(project):
    project.write({"a.add": "println(1);", "a.out": "1\n", "bare.add": "println(2);"})
    flags = "--write-tests", "checks"
    assert "1 test written" in project.review(*flags).stderr
    test = Path("checks/test_a.py")
    test.write_text(mine := test.read_text() + "# mine\n")
    assert project.review(*flags).exit_code == 0
    project.write({"a.more.in": "x", "a.more.out": "1\n"})
    assert project.review(*flags).exit_code == 1
    assert test.read_text() == mine
    assert project.review(*flags, "--force").exit_code == 0
    assert "def test_run_more(" in test.read_text()
