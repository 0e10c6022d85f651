"""Measure how long the language server takes to answer after an edit.

    python -m tests.benchmarks.editor_speed

Each script is made of recorded programs, joined until it has 500 lines. The status is 1
if the time from any edit to its first diagnostics misses the target.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from tests.conformance.corpus import ROOT
from tests.editor.client import Client
from transpiler import convert_string

LINES, EDITS, TARGET = 500, 15, 0.5
FOLDERS = ("programs", "untidy")
EARLY_CODE, LATE_CODE = "A101", "D101"


def joined_script(folder: Path) -> str:
    """A program that would add an error is left out: an error cuts the work short."""
    text = ""
    for path in sorted(folder.glob("*.add")):
        longer = text + path.read_text("utf-8")
        if convert_string(longer).ok:
            text = longer
        if text.count("\n") >= LINES:
            return text
    sys.exit(f"{folder} does not have {LINES} lines that convert together")


def waits(client: Client, uri: str, text: str) -> Iterator[tuple[float, float]]:
    """For each edit, the seconds until its first diagnostics and until all of them.

    Each edit is a new first line, with an undefined name and a note that needs types.
    """
    client.open(uri, f"\n{text}")
    line = {"start": {"line": 0, "character": 0}, "end": {"line": 1, "character": 0}}
    for number in range(EDITS + 1):
        typed = f"if ({number}.5) println(undefined{number});\n"
        start = time.perf_counter()
        version = client.change(uri, {"range": line, "text": typed})
        times: dict[str, float] = {}
        while not times.keys() >= {EARLY_CODE, LATE_CODE}:
            for each in client.diagnostics(uri, version):
                if each["range"]["start"]["line"] == 0:
                    times.setdefault(each["code"], time.perf_counter() - start)
        if number:  # the first one includes loading the libraries
            yield times[EARLY_CODE], times[LATE_CODE]


def spread(seconds: Sequence[float]) -> str:
    return f"{statistics.median(seconds):.2f} s (slowest {max(seconds):.2f})"


def main() -> int:
    command = [sys.executable, "-m", "transpiler", "--lsp", "--no-config"]
    server = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    client, missed = Client(server.stdout, server.stdin), False
    with server, tempfile.TemporaryDirectory() as scratch:
        client.start()
        for name in FOLDERS:
            text, uri = (
                joined_script(ROOT / name),
                Path(scratch, f"{name}.add").as_uri(),
            )
            firsts, lasts = zip(*waits(client, uri, text), strict=True)
            missed |= max(firsts) > TARGET
            print(
                f"{'MISSED' if max(firsts) > TARGET else 'ok':6} {name}, "
                f"{len(text.splitlines())} lines: diagnostics in {spread(firsts)}, "
                f"at most {TARGET}; the notes that need types in {spread(lasts)}"
            )
        client.stop()
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
