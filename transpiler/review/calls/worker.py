"""The process that calls the functions of one script.

    python -m transpiler.review.calls.worker JOB

It appends a pickle to a file for each function, so that what it has found survives a call
that cannot be interrupted.
"""

import gc
import pickle
import sys
from pathlib import Path

from transpiler.review import launcher


def _main(job_path: str, start: str) -> None:
    # The clock comes before anything that might import `datetime`.
    clock = launcher.Clock(start)
    clock.install("hypothesis", "transpiler")

    from transpiler.deep import with_deep_stack
    from transpiler.review.calls.confinement import prepare_process
    from transpiler.review.calls.session import verdicts

    prepare_process()
    sys.set_int_max_str_digits(0)
    job = pickle.loads(Path(job_path).read_bytes())

    def work() -> None:
        gc.enable()
        with job.results.open("ab", buffering=0) as file:
            for verdict in verdicts(job, clock):
                file.write(pickle.dumps(verdict))

    with_deep_stack(work)


if __name__ == "__main__":
    _main(*sys.argv[1:])
