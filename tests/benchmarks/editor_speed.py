"""Measure how long the language server takes to answer after an edit.

    python -m tests.benchmarks.editor_speed

Each script is made of recorded programs, joined until it has 500 lines. The status is 1
if the median time from an edit to its diagnostics misses the target.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from tests.conformance.corpus import ROOT
from tests.editor.client import Client
from transpiler import convert_string

LINES, EDITS, TARGET = 500, 15, 0.5
FOLDERS = ("programs", "untidy")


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
    """For each edit, the seconds until its diagnostics, and then those for a hover."""
    client.diagnostics(uri, client.open(uri, text))
    top = {"line": 0, "character": 0}
    for number in range(EDITS):
        edit = {"range": {"start": top, "end": top}, "text": f"edit{number} = 1; "}
        start = time.perf_counter()
        found = client.diagnostics(uri, client.change(uri, edit))
        published = time.perf_counter()
        shown = client.ask("hover", uri, 0, 0)
        if not shown or any(each["severity"] == 1 for each in found):
            sys.exit(f"{uri} was not converted")
        yield published - start, time.perf_counter() - published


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
            checks, hovers = zip(*waits(client, uri, text), strict=True)
            median = statistics.median(checks)
            missed |= median > TARGET
            print(
                f"{'MISSED' if median > TARGET else 'ok':6} {name}, "
                f"{len(text.splitlines())} lines: diagnostics in {median:.2f} s, "
                f"at most {TARGET} (from {min(checks):.2f} to {max(checks):.2f}); "
                f"the first hover in {statistics.median(hovers):.2f} s"
            )
        client.stop()
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
