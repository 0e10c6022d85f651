import os
import shlex
import signal
import socket
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from tests.running import ENVIRONMENT

PATIENCE = 120  # seconds
THROWS = "print('before'); throw 'no';\n"


def test_entries_are_compared_and_the_rest_is_named(project):
    project.write(
        {
            "deep/er/echo.add": "import lib; println(twice(readln()));",
            "deep/er/lib.add": "function twice(s) => s + s;",
            "deep/er/echo.in": "\ufeffé\r\n",
            "deep/er/echo.out": "\ufefféé\r\n",
            "wide.add": "println('é');",
            "wide.out": "é\r\n".encode("utf-16"),
            "bare.add": "println(1);",
        }
    )
    ran = project.review("--verify", "--package", "my.app")
    assert ran.exit_code == 0
    assert project.outcomes == {"echo": "same", "wide": "same", "bare": "unchecked"}
    assert "bare.add: unchecked: there is no bare.out" in ran.stderr
    assert not list(Path("out").rglob("*.pyc"))


def test_a_difference_is_shown_even_when_quiet(project):
    project.write({"a.add": "println(1); println(2);", "a.out": "1\n3\n"})
    ran = project.review("--verify", "-q")
    assert ran.exit_code == 1
    assert "line 2 of the output differs from a.out" in ran.stderr
    assert "    - 3\n    + 2\n" in ran.stderr
    assert project.file("a")["verification"]["diff"] == [" 1", "-3", "+2"]


def test_the_ending_counts(project):
    cases = {
        "status": ("exit(3);", "", "3\r\n", "same"),
        "unexpected": ("exit(3);", "", None, "different"),
        "raises": (THROWS, "before", "2", "same"),
        "raises_unasked": (THROWS, "before", None, "different"),
        "raises_for_exit": (THROWS, "before", "1", "different"),
        "exits_for_raise": ("exit(1);", "", "2", "different"),
        "garbled": ("", "", "three", "unchecked"),
    }
    for name, (script, out, status, _) in cases.items():
        project.write({f"{name}.add": script, f"{name}.out": out})
        project.write({f"{name}.exit": status} if status else {})
    project.review("--verify")
    assert project.outcomes == {name: case[-1] for name, case in cases.items()}


def test_scripts_get_a_copy_of_the_files_beside_them(project):
    script = """import System::IO;
        print(File::ReadAllText('data/a.txt') + File::ReadAllText('b.txt'));
        File::WriteAllText('b.txt', 'spoilt');"""
    project.write({"m.add": script, "m.out": "AB", "data/a.txt": "A", "b.txt": "B"})
    assert project.review("--verify").exit_code == 0
    assert project.outcomes == {"m": "same"}
    assert Path("src/b.txt").read_text() == "B"


def test_edited_modules_are_what_runs(project):
    project.write({"a.add": "println(1);", "a.out": "2\n"})
    project.review()
    Path("out/a.py").write_text("print(2)\n")
    project.review("--verify")
    assert project.outcomes == {"a": "same"}
    assert project.file("a")["differs_on_disk"]


def test_without_an_output_folder_nothing_is_left(project):
    project.write({"p/a.add": "println(1);", "p/a.out": "1\n"})
    ran = project.addy2py("src", "--verify")
    assert (ran.exit_code, os.listdir()) == (0, ["src"])
    assert "1 same" in ran.stderr


def test_what_cannot_run_is_unchecked(project):
    project.write({"a.add": "println(rate);", "a.out": "", "b.add": "(", "b.out": ""})
    ran = project.review("--verify", "--binding", "rate")
    assert project.outcomes == {"a": "unchecked", "b": "unchecked"}
    assert "--binding rate" in ran.stderr
    assert "no script was verified" in ran.stderr


def test_endless_output_is_stopped(project):
    project.write({"a.add": "s = 'x' * 99999; while (true) println(s);", "a.out": "x"})
    assert project.review("--verify").exit_code == 1
    assert "printed more than" in project.file("a")["verification"]["reason"]


def test_the_time_limit_stops_a_run(project):
    project.write({"a.add": "while (true) {}", "a.out": ""})
    ran = project.review("--verify", "--verify-timeout", "0.3")
    assert "different: the Python ran for more than 0.3 s" in ran.stderr


@pytest.fixture
def descendant(project):
    """Makes `a.py` start a process that holds a connection to us for as long as it lives."""

    def prepare(then):
        project.write({"a.add": "", "a.out": ""})
        project.review()
        child = (
            f"import socket; s = socket.create_connection({server.getsockname()!r});"
            "print(flush=True); s.recv(1)"
        )
        Path("out/a.py").write_text(
            "import subprocess, sys\n"
            f"child = subprocess.Popen([sys.executable, '-c', {child!r}], stdout=-1)\n"
            f"child.stdout.readline()\n{then}\n"
        )
        return server

    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(PATIENCE)
        yield prepare


def is_closed(connection):
    connection.settimeout(PATIENCE)
    with connection, suppress(ConnectionResetError):
        return connection.recv(1) == b""
    return True


def test_what_a_script_started_ends_with_it(project, descendant):
    server = descendant(then="")
    assert project.review("--verify").exit_code == 0
    assert is_closed(server.accept()[0])


def test_terminating_addy2py_ends_the_scripts(descendant):
    server, temporary = descendant(then="child.wait()"), Path("temporary").absolute()
    temporary.mkdir()
    command = [sys.executable, "-m", "transpiler", "src", "-o", "out", "--verify"]
    environment = ENVIRONMENT | {"TMPDIR": str(temporary)}
    with subprocess.Popen(command, env=environment) as process:
        connection, _ = server.accept()
        process.terminate()
    assert is_closed(connection)
    if os.name != "nt":  # where a process has no say in being terminated
        assert process.returncode == 128 + signal.SIGTERM
        assert list(temporary.iterdir()) == []


def test_the_interpreter_gives_the_expectation(project):
    project.write(
        {
            "it's $a b.add": "println(readln());\n// fake echo",
            "it's $a b.in": "hi\n",
            "it's $a b.out": "ignored",
            "other.add": "println(1);\n// fake print 2",
            "status.add": "exit(4);\n// fake exit 4",
            "raises.add": f"{THROWS}// fake write before\n// fake fail no\n// fake hang",
            "raises.exit": "2",
            "only_there.add": "// fake fail no\n// fake exit 2",
        }
    )
    assert project.review("--verify-with", project.interpreter).exit_code == 1
    assert project.outcomes == {
        "it's $a b": "same",
        "other": "different",
        "status": "same",
        "raises": "same",
        "only_there": "different",
    }


def test_relative_paths_in_the_command_and_an_interpreter_that_hangs(project):
    project.write({"a.add": "// fake hang"})
    Path("fake.py").write_text(project.fake.read_text())
    command = f"{shlex.quote(sys.executable)} fake.py -f {{}}"
    ran = project.review("--verify-with", command, "--verify-timeout", "0.5")
    assert "unchecked: the interpreter ran for more than 0.5 s" in ran.stderr


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--verify-with", "no-such-interpreter {}"], "there is no command"),
        (["--verify-with", " "], "needs a command"),
        (["--verify-with", "{}"], "needs a command"),
        (["--verify-with", "asis -f"], "needs {}"),
        (["--verify-with", "asis '{}"], "cannot be split"),
        (["--verify", "--verify-timeout", "0"], "above 0"),
        (["--verify", "--verify-timeout", "nan"], "above 0"),
        (["--record"], "needs --verify-with"),
        (["--record", "--verify-with", "builtin", "--check"], "write nothing"),
        (["--write-tests", "."], "a folder of its own"),
        (["--write-tests", "src/a.add"], "is not a folder"),
        (["--report", "report.txt"], ".html or .json"),
    ],
)
def test_wrong_usage_converts_nothing(project, flags, message):
    project.write({"a.add": ""})
    ran = project.review(*flags)
    assert (ran.exit_code, os.listdir()) == (2, ["src"])
    assert message in ran.stderr


def test_a_module_runs_in_the_users_own_environment(project, monkeypatch):
    for name in ("PYTHONUTF8", "PYTHONIOENCODING"):
        monkeypatch.delenv(name, raising=False)
    project.write({"a.add": "", "a.out": "__main__ 1 []\n"})
    project.review()
    Path("out/a.py").write_text(
        "import os, sys\n"
        "forced = [x for x in ('PYTHONUTF8', 'PYTHONIOENCODING') if x in os.environ]\n"
        "print(__name__, len(sys.argv), forced)\n"
    )
    project.review("--verify")
    assert project.outcomes == {"a": "same"}


def test_which_error_occurred_counts(project):
    fails = "// fake fail no"
    cases = {
        "unexpected": (f"throw 'no';\n{fails}", None, "unchecked"),
        "expected": (f"throw 'no';\n{fails}", "2", "same"),
        "other_message": (f"throw 'yes';\n{fails}", "2", "different"),
        "from_the_engine": (f"x = int(readln());\n{fails}", None, "unchecked"),
        "script_exits": ("throw 'no';\n// fake exit 2", "2", "different"),
        "python_exits": (f"exit(2);\n{fails}", "2", "different"),
    }
    for name, (script, status, _) in cases.items():
        project.write(
            {f"{name}.add": script} | ({f"{name}.exit": status} if status else {})
        )
    project.review("--verify-with", project.interpreter)
    assert project.outcomes == {name: case[-1] for name, case in cases.items()}
    assert "write 2 in unexpected.exit" in project.reason("unexpected")
    assert "give it from_the_engine.in" in project.reason("from_the_engine")


def test_a_module_that_cannot_load_is_not_the_expected_error(project):
    project.write({"a.add": "throw 'no';", "a.out": "", "a.exit": "2"})
    project.review()
    Path("out/a.py").write_text("import no_such_module\n")
    assert project.review("--verify").exit_code == 1
    assert "ImportError" in project.reason("a")


def test_files_are_compared_and_named(project):
    script = """import System::IO;
        File::WriteAllText('both.txt', 'x');
        File::WriteAllText('wrong.txt', 'new');
        File::WriteAllText('extra.txt', '');
        File::WriteAllText('changed.txt', 'b');"""
    fakes = ["save both.txt x", "save wrong.txt old", "remove kept.txt"]
    script += "".join(f"\n// fake {each}" for each in fakes)
    project.write({"a.add": script, "kept.txt": "a", "changed.txt": "a"})
    ran = project.review("--verify-with", project.interpreter)
    assert ran.exit_code == 1
    files = project.file("a")["verification"]["files"]
    assert [each["reason"] for each in files] == [
        "only the Python changed the file changed.txt (line 1)",
        "only the Python created the file extra.txt",
        "only the script removed the file kept.txt",
        "the file wrong.txt differs (line 1)",
    ]
    assert "wrong.txt (- expected, + Python):\n    - old" in ran.stderr


def test_each_input_is_a_run_and_the_worst_decides(project):
    echo = "line = readln(); println(line); if (line == 'stop') exit(3);"
    project.write({"a.add": echo, "a.b.add": echo, "a.b.in": "b", "a.b.out": "b\n"})
    project.write({"a.one.in": "1", "a.one.out": "1\n"})
    project.write({"a.end.in": "stop", "a.end.out": "stop\n", "a.end.exit": "3"})
    assert project.review("--verify").exit_code == 0
    assert project.reason("a") == "all 2 runs agree"
    project.write({"a.new.in": ""})
    project.edit("a", "(3)", "(4)")
    assert project.review("--verify").exit_code == 1
    runs = project.file("a")["verification"]["runs"]
    assert [(run["label"], run["outcome"]) for run in runs] == [
        ("end", "different"),
        ("new", "unchecked"),
        ("one", "same"),
    ]
    assert project.reason("a").startswith("with a.end.in, ")
