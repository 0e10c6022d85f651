"""`addy2py --format`: reformatting files in place, or standard input."""

from __future__ import annotations

import errno
import os
import shutil
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from transpiler.batch.commands import DONE, FAILED
from transpiler.batch.discovery import check_paths
from transpiler.batch.reading import SIZE_LIMIT, decode_script, evident_encoding
from transpiler.batch.results import about_file, unified_diff
from transpiler.batch.settings import Settings, UsageError
from transpiler.batch.terminal import Terminal, write_product
from transpiler.codes import batch as batch_codes
from transpiler.codes import editor as codes
from transpiler.diagnostics import Diagnostic
from transpiler.editor.formatter import format_string
from transpiler.editor.sources import scripts_of

_STANDARD_INPUT = "-"


def format_sources(settings: Settings, terminal: Terminal) -> int:
    """The exit status."""
    if not settings.sources:
        raise UsageError("name a script or a folder, as in `addy2py --format src`")
    run = _Run(settings, terminal)
    if _STANDARD_INPUT not in map(str, settings.sources):
        check_paths(replace(settings, output=None, import_paths=()))
        run.format_files()
    elif len(settings.sources) == 1:
        run.format_standard_input()
    else:
        raise UsageError("--format takes either files or standard input")
    return run.status


class _Run:
    def __init__(self, settings: Settings, terminal: Terminal) -> None:
        self._settings = settings
        self._terminal = terminal
        self._changed = "reformatted" if settings.writes else "would be reformatted"
        self._counts = Counter({self._changed: 0, "unchanged": 0, "failed": 0})

    @property
    def status(self) -> int:
        differs = self._counts[self._changed] and not self._settings.writes
        return FAILED if differs or self._counts["failed"] else DONE

    def format_standard_input(self) -> None:
        """After an error the input is printed as it is: an editor's filter loses nothing."""
        data = sys.stdin.buffer.read()
        new = self._format(data, "<stdin>", self._settings.options.dialect)
        if self._settings.writes:
            sys.stdout.buffer.write(data if new is None else new)
        elif new not in (None, data):
            self._note_change("<stdin>")

    def format_files(self) -> None:
        for path in self._scripts():
            self._format_file(path)
        parts = [f"{count} {state}" for state, count in self._counts.items() if count]
        if parts:
            self._terminal.inform(", ".join(parts))
        else:
            sources = ", ".join(map(str, self._settings.sources))
            self._terminal.say(f"addy2py: warning: no .add scripts in {sources}")

    def _scripts(self) -> Iterator[Path]:
        seen = set()
        for source in self._settings.sources:
            for path in scripts_of(source, self._settings, self._report_unreadable):
                if (real := os.path.realpath(path)) not in seen:
                    seen.add(real)
                    yield path

    def _format_file(self, path: Path) -> None:
        try:
            with path.open("rb") as file:
                data = file.read(SIZE_LIMIT + 1)
        except OSError as error:
            return self._report_unreadable(path, error)
        new = self._format(data, str(path), self._settings.dialect_of(path.resolve()))
        if new == data:
            self._counts["unchanged"] += 1
        elif new is not None:
            try:
                if self._settings.writes:
                    _replace_contents(path.resolve(), new)
            except OSError as error:
                message = f"cannot write the script: {error.strerror}"
                return self._fail([about_file(codes.NOT_REWRITTEN, path, message)])
            self._note_change(str(path))

    def _format(self, data: bytes, name: str, dialect: str) -> bytes | None:
        """The new contents, or None after an error."""
        settings = self._settings
        problem = decode_script(data, name, settings.encoding).problem
        if problem and problem.is_error:
            self._fail([problem])
            return None
        # The five bytes that Windows-1252 lacks pass through as they are.
        encoding = evident_encoding(data) or settings.encoding or "cp1252"
        text = data.decode(encoding, "surrogateescape")
        result = format_string(
            text, replace(settings.options, dialect=dialect), name=name
        )
        if not result.ok:
            self._fail(result.diagnostics)
            return None
        if not result.changed:
            return data
        if text.encode(encoding, "surrogateescape") != data:
            message = f"writing it as {encoding} would change some of its characters"
            self._fail([about_file(codes.NOT_REWRITTEN, name, message)])
            return None
        if settings.diff:
            old, new = (x.encode(errors="replace") for x in (text, result.text))
            write_product(unified_diff(name, old, new))
        return result.text.encode(encoding, "surrogateescape")

    def _note_change(self, name: str) -> None:
        self._counts[self._changed] += 1
        if self._settings.writes:
            self._terminal.inform(f"reformatted {name}")
        else:
            self._terminal.say(f"would reformat {name}")

    def _report_unreadable(self, path: Path, error: OSError) -> None:
        message = f"cannot read it: {error.strerror}"
        self._fail([about_file(batch_codes.UNREADABLE, path, message)])

    def _fail(self, problems: list[Diagnostic]) -> None:
        self._counts["failed"] += 1
        self._terminal.show_diagnostics(problems)


def _replace_contents(path: Path, data: bytes) -> None:
    """All or nothing, since this may be the only copy of the script."""
    if not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, "it is read-only")
    handle, temporary = tempfile.mkstemp(prefix=".addy2py", dir=path.parent)
    try:
        with open(handle, "wb") as file:
            file.write(data)
        shutil.copymode(path, temporary)
        os.replace(temporary, path)
    finally:
        Path(temporary).unlink(missing_ok=True)
