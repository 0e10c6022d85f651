"""The process in which the reference evaluator runs a script, under the launcher."""

import atexit
import gc
import os
import pickle
from itertools import count
from pathlib import Path
from typing import NamedTuple

import addyrt
from transpiler.deep import with_deep_stack
from transpiler.reference import Coverage, Interpreter, StepLimit
from transpiler.review import launcher
from transpiler.review.runs.expectation import Uncaught
from transpiler.review.scripts import Program, Reached

JOB = "ADDY2PY_JOB"  # the variable that names the file with the program
_MOST_EMPTY_READS = 10_000


class Findings(NamedTuple):
    reached: Reached
    error: Uncaught | None
    is_starved: bool  # it was stopped, since it asked for more input without end


def uncaught(error: Exception) -> Uncaught:
    described = Uncaught(**launcher.describe(error))
    return described._replace(is_thrown=Interpreter.is_thrown(error))


def findings(job: Path) -> Findings:
    """Raises OSError if the process did not get so far as to write them."""
    return Findings(*pickle.loads(_beside(job).read_bytes()))


def _beside(job: Path) -> Path:
    return job.with_name("findings")


def _evaluate(job: Path) -> None:
    program: Program = pickle.loads(job.read_bytes())
    coverage, error, is_starved = Coverage(), None, False
    interpreter = Interpreter(program.parse()[-1], program.options, coverage=coverage)
    attempts = count()

    def on_end_of_input() -> None:
        if next(attempts) > _MOST_EMPTY_READS:
            raise StepLimit

    launcher.watch_input(on_end_of_input)
    gc.enable()
    try:
        interpreter.run()
    except StepLimit:
        is_starved = True
    except Exception as raised:
        error = uncaught(raised)
    finally:
        _beside(job).write_bytes(pickle.dumps((coverage.reached, error, is_starved)))
        # Mono aborts if another thread than the one that started it shuts it down.
        atexit._run_exitfuncs()


if __name__ == "__main__":
    addyrt.prepare_console()
    with_deep_stack(lambda: _evaluate(Path(os.environ.pop(JOB))))
