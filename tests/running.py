"""Running Python in a process of its own, the same way on every machine."""

import os
import subprocess
import sys

ENVIRONMENT = {
    # Without cached bytecode, each of the many runs would compile addyrt again.
    **{
        key: value
        for key, value in os.environ.items()
        if key != "PYTHONDONTWRITEBYTECODE"
    },
    "LC_ALL": "C.UTF-8",
    "TZ": "UTC",
}


def run_python(*arguments, cwd, stdin=b"", environment=None):
    """The finished process. Its output is bytes."""
    return subprocess.run(
        [sys.executable, *map(str, arguments)],
        input=stdin,
        capture_output=True,
        cwd=cwd,
        env=ENVIRONMENT | (environment or {}),
        timeout=120,
    )


def output_of(*arguments, **options):
    """What a run prints. It must succeed."""
    done = run_python(*arguments, **options)
    assert done.returncode == 0, done.stderr.decode(errors="replace")
    return done.stdout.decode().replace(os.linesep, "\n")
