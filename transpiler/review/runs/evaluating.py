"""The process in which the reference evaluator runs a script, under the launcher."""

import gc
import os
import pickle
from pathlib import Path

import addyrt
from transpiler.deep import with_deep_stack
from transpiler.reference import Coverage, Interpreter
from transpiler.review import launcher
from transpiler.review.runs.expectation import Uncaught
from transpiler.review.scripts import Program, Reached

JOB = "ADDY2PY_JOB"  # the variable that names the file with the program


def uncaught(error: Exception) -> Uncaught:
    described = Uncaught(**launcher.describe(error))
    return described._replace(is_thrown=Interpreter.is_thrown(error))


def findings(job: Path) -> tuple[Reached, Uncaught | None]:
    """What the process found. Raises OSError if it did not get that far."""
    found: tuple[Reached, Uncaught | None] = pickle.loads(_beside(job).read_bytes())
    return found


def _beside(job: Path) -> Path:
    return job.with_name("findings")


def _evaluate(job: Path) -> None:
    program: Program = pickle.loads(job.read_bytes())
    coverage, error = Coverage(), None
    interpreter = Interpreter(program.parse()[-1], program.options, coverage=coverage)
    gc.enable()
    try:
        interpreter.run()
    except Exception as raised:
        error = uncaught(raised)
    finally:
        _beside(job).write_bytes(pickle.dumps((coverage.reached, error)))


if __name__ == "__main__":
    addyrt.prepare_console()
    with_deep_stack(lambda: _evaluate(Path(os.environ.pop(JOB))))
