"""Workers, signals, pipes, terminals and rival runs."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from transpiler.batch.folder import OutputFolder

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs fork and a pty")

SCRIPTS = {f"src/s{n}.add": f"println({n});\n" for n in range(6)}
# The command line, with a translator that does something else for the script s1.
SABOTAGED = """
import os, signal, time
from transpiler.batch import translation
from transpiler.cli import main
def translate(units, options, *, links, real=translation.translate):
    if units[0].module == "s1":
        {}
    return real(units, options, links=links)
translation.translate = translate
main()
"""
HANG = SABOTAGED.format("print('working', flush=True); time.sleep(100)")
CONVERT = ("src", "-o", "out", "--jobs", "2")


def start(*command, **options):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen(command, text=True, **pipes | options)


def test_workers_on_a_terminal_give_the_same_bytes_under_a_bar(project):
    project.write(SCRIPTS)
    screen, terminal = os.openpty()
    environment = {**os.environ, "TERM": "xterm"}
    with start(*project.command, *CONVERT, stderr=terminal, env=environment):
        os.close(terminal)
        shown = b""
        with pytest.raises(OSError):  # how a terminal ends
            while True:
                shown += os.read(screen, 4096)
    os.close(screen)
    assert b"\x1b[" in shown and b"6/6" in shown and b"6 files written" in shown
    project.addy2py("src", "-o", "serial")
    assert project.files() == project.files("serial")


def test_a_dead_worker_costs_one_program(project):
    project.write(SCRIPTS)
    dying = SABOTAGED.format("os.kill(os.getpid(), signal.SIGKILL)")
    ran = project.python("-c", dying, *CONVERT)
    assert ran.status == 1 and "s1.add:1:1: error[E305]" in ran.err
    assert len(project.modules()) == 5


@pytest.mark.parametrize(("sent", "status"), [("SIGINT", 130), ("SIGKILL", -9)])
def test_a_stopped_run_leaves_no_worker_and_no_lock(project, sent, status):
    def hear_interrupts():  # a shell's background job starts out ignoring them
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    project.write(SCRIPTS)
    with start(sys.executable, "-c", HANG, *CONVERT, preexec_fn=hear_interrupts) as run:
        assert run.stdout.readline() == "working\n"
        run.send_signal(signal.Signals[sent])
        _, messages = run.communicate(timeout=60)  # until the workers have gone too
    assert run.returncode == status and "Traceback" not in messages
    assert project.convert().status == 0


def test_ctrl_c_while_the_command_loads(project):
    interrupted = """
import signal, sys
class Finder:
    def find_spec(name, *_):
        if name == "typer":
            signal.raise_signal(signal.SIGINT)
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.meta_path.insert(0, Finder)
from transpiler.cli import main
main()
"""
    assert project.python("-c", interrupted) == (130, "", "addy2py: interrupted\n")


def test_a_second_run_waits_for_the_first(project):
    project.write(SCRIPTS)
    project.convert()
    with OutputFolder(Path("out")).locked(on_wait=pytest.fail):
        second = start(*project.command, *CONVERT)
        assert "waiting for another addy2py" in second.stderr.readline()
    assert "6 files unchanged" in second.communicate(timeout=60)[1]


@pytest.mark.parametrize("flags", [[], ["--run"]])
def test_a_closed_pipe_is_no_error_to_report(project, flags):
    project.write(SCRIPTS)
    reader, writer = os.pipe()
    os.close(reader)
    with start(*project.command, *flags, "src/s1.add", stdout=writer) as run:
        os.close(writer)
        assert run.stderr.read() == ""
    assert run.returncode == 141
