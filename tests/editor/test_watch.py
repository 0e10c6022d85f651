"""`addy2py --watch`, with the real watcher, on a thread."""

import shutil
import threading
from contextlib import contextmanager
from functools import partial
from queue import Queue

import pytest

from transpiler.batch.terminal import Terminal
from transpiler.editor import watch

TIMEOUT = 120


@pytest.fixture
def watching(project, monkeypatch):
    """Runs the command. What it yields makes a change, and gives the messages of the run."""
    rounds, said, stop = Queue(), [], threading.Event()

    def say(_, message, style=""):
        said.append(message)
        if message.startswith("watching"):
            rounds.put("\n".join(said))
            said.clear()

    def after(change=None):
        if change:
            # In one step, as editors save, or the watcher could see half of it.
            ((name, text),) = change.items()
            project.write({f"{name}.new": text})
            (project.root / f"{name}.new").replace(project.root / name)
        return rounds.get(timeout=TIMEOUT)

    @contextmanager
    def start(*args):
        thread = threading.Thread(target=project.addy2py, args=["--watch", *args])
        thread.start()
        try:
            after()
            yield after
        finally:
            stop.set()
            thread.join(TIMEOUT)
        assert rounds.empty(), "it ran without a change"

    monkeypatch.setattr(Terminal, "say", say)
    monkeypatch.setattr(watch, "watch", partial(watch.watch, stop=stop))
    return start


def test_each_change_of_a_script_is_converted_and_reported(project, watching):
    project.write({"src/a.add": "println(1);"})
    with watching("src", "-o", "src/out", "--report", "src/report.json") as after:
        assert "print(1)" in project.read("src/out/a.py")
        assert "error[E101]" in after({"src/a.add": "println("})
        after({"src/a.add": "println(2);"})
        assert "print(2)" in project.read("src/out/a.py")
        after({"src/new/deep/b.add": "println(3);"})
        assert "print(3)" in project.read("src/out/new/deep/b.py")
        assert "b.add" in project.read("src/report.json")


def test_the_configuration_and_stubs_are_watched(project, watching):
    project.write({"src/lib.add": "function addUp(a, b) => a + b;"})
    with watching("src", "-o", "out") as after:
        assert "not valid TOML" in after({"pyproject.toml": "[tool.addy2py"})
        after({"pyproject.toml": "[tool.addy2py]\nkeep-names = true"})
        assert "def addUp" in project.read("out/lib.py")
        after({"src/lib.pyi": "def addUp(a: str, b: str) -> str: ..."})
        assert "a: str" in project.read("out/lib.py")


def test_the_imports_of_a_single_file_are_watched(project, watching):
    project.write({"a.add": "import lib::b; f();", "lib/other.txt": ""})
    with watching("a.add", "-o", "out") as after:
        after({"lib/b.add": "function f() => 1;"})
        after({"lib/b.add": "function f() => 22;"})
        assert "return 22" in project.read("out/lib/b.py")


def test_edits_and_the_modules_of_removed_scripts_stay(project, watching):
    project.write({"src/a.add": "println(1);", "src/b/b.add": "println(2);"})
    with watching("src", "-o", "out") as after:
        edited = project.read("out/a.py").replace("print(1)", "print('mine')")
        project.write({"out/a.py": edited})
        assert "a.py" in after({"src/a.add": "println(3);"})
        shutil.move("src/b", "gone")
        after()
        assert project.read("out/a.py") == edited
        assert "print(2)" in project.read("out/b/b.py")


def test_it_polls_where_the_system_refuses_to_watch(project, watching, monkeypatch):
    def refusing(*paths, force_polling, real=watch.watchfiles.watch, **options):
        if not force_polling:
            raise OSError("OS file watch limit reached")
        return real(*paths, force_polling=True, **options)

    monkeypatch.setattr(watch.watchfiles, "watch", refusing)
    project.write({"src/a.add": "println(1);"})
    with watching("src", "-o", "out") as after:
        after({"src/b.add": "println(2);"})
        assert "print(2)" in project.read("out/b.py")


@pytest.mark.parametrize("args", ["src", "missing -o out", "- -o out"])
def test_wrong_usage_ends_it_at_once(project, args):
    project.write({"src/a.add": ""})
    assert project.addy2py("--watch", *args.split()).status == 2
