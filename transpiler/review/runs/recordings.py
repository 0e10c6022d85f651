"""The files beside a script that give its input and say what it should do."""

import json
import os
from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from typing import Any

from transpiler.batch.commands import UNCAUGHT_ERROR
from transpiler.review.runs.expectation import (
    Behaviour,
    Uncaught,
    decode_output,
    split_report,
)
from transpiler.review.runs.files import with_unix_line_ends
from transpiler.review.verdict import UncheckedError

INPUT, OUTPUT, STATUS, DETAILS = SUFFIXES = ".in", ".out", ".exit", ".run.json"
_SCRIPT = ".add"


@dataclass(frozen=True)
class Recording:
    """The files of one run: NAME.in and the rest, or NAME.LABEL.in and the rest."""

    script: Path
    label: str = ""
    encoding: str = ""

    def path(self, suffix: str) -> Path:
        label = f".{self.label}" if self.label else ""
        return self.script.with_name(f"{self.script.stem}{label}{suffix}")

    def has(self, *suffixes: str) -> bool:
        return any(os.path.isfile(self.path(suffix)) for suffix in suffixes)

    def input(self) -> bytes:
        """As UTF-8."""
        return (self._read(INPUT) or "").encode()

    def advice_on_input(self) -> str:
        return f"{'add to' if self.has(INPUT) else 'give it'} {self.path(INPUT).name}"

    def status(self) -> int:
        text = self._read(STATUS)
        try:
            return 0 if text is None else int(text)
        except ValueError:
            name = self.path(STATUS).name
            raise UncheckedError(f"{name} does not hold a number") from None

    def behaviour(self) -> Behaviour:
        name = self.path(OUTPUT).name
        if (printed := self._read(OUTPUT)) is None:
            raise UncheckedError(f"there is no {name}")
        status, details = self.status(), self._details()
        may_raise = status == UNCAUGHT_ERROR
        error = details.get("error") if may_raise else None
        return Behaviour(
            name,
            printed,
            status,
            error and Uncaught(**error),
            may_have_raised=may_raise and "error" not in details,
            changes=details.get("files"),
            clock=details.get("clock", ""),
        )

    def clock(self) -> str:
        return str(self._details().get("clock", ""))

    def conflict(self, new: Behaviour) -> Path | None:
        """A file on record that says something else."""
        try:
            if self.has(OUTPUT):
                old = split_report(self.behaviour(), "", new.printed)
                if old.printed != new.printed:
                    return self.path(OUTPUT)
                if old.status != new.status:
                    return self.path(STATUS if self.has(STATUS) else OUTPUT)
            elif self.has(STATUS) and self.status() != new.status:
                return self.path(STATUS)
            if self.has(DETAILS) and self._details() != details_of(new):
                return self.path(DETAILS)
        except UncheckedError:
            return next(self.path(x) for x in (DETAILS, STATUS, OUTPUT) if self.has(x))
        return None

    def write(self, new: Behaviour, *, replacing: bool) -> list[Path]:
        """Write the files that are missing, or replace them all. Gives those changed."""
        details = details_of(new)
        texts = {
            STATUS: f"{new.status}\n" if new.status else None,
            DETAILS: json.dumps(details, indent=2) + "\n" if details else None,
            OUTPUT: new.printed,  # last, since it is what makes a recording
        }
        changed = []
        for suffix, text in texts.items():
            path, exists = self.path(suffix), self.has(suffix)
            if text is not None and (replacing or not exists):
                path.write_bytes(text.encode())
                changed.append(path)
            elif exists and replacing:
                path.unlink()
                changed.append(path)
        return changed[::-1]

    def _details(self) -> dict[str, Any]:
        text = self._read(DETAILS)
        try:
            return {} if text is None else _checked(json.loads(text))
        except (ValueError, TypeError, AttributeError):
            name = self.path(DETAILS).name
            raise UncheckedError(f"{name} is not as --record writes it") from None

    def _read(self, suffix: str) -> str | None:
        path = self.path(suffix)
        try:
            data = path.read_bytes() if path.is_file() else None
        except OSError as error:
            raise UncheckedError(f"cannot read {path.name}: {error.strerror}") from None
        return None if data is None else decode_output(data, self.encoding)


def details_of(behaviour: Behaviour) -> dict[str, Any]:
    """What the output and the status leave unsaid."""
    details: dict[str, Any] = {}
    if error := behaviour.error:
        # The engine's wording is no part of what a script does.
        details["error"] = error._replace(
            message=error.message if error.is_thrown else ""
        )._asdict()
    elif behaviour.status == UNCAUGHT_ERROR and not behaviour.may_have_raised:
        details["error"] = None
    if behaviour.changes:
        details["files"] = with_unix_line_ends(behaviour.changes)
    if behaviour.clock:
        details["clock"] = behaviour.clock
    return details


def _checked(details: dict[str, Any]) -> dict[str, Any]:
    """Raises unless each part can be used."""
    if error := details.get("error"):
        "".join(Uncaught(**error)[:2])
    if "clock" in details:
        datetime.fromisoformat(details["clock"]).timestamp()
    with_unix_line_ends(details.get("files", {}))
    return details


def recordings_of(script: Path, encoding: str) -> list[Recording]:
    """One for each input. A script with no input at all has one, which may be empty."""
    try:
        names = os.listdir(script.parent)
    except OSError:
        names = []
    stems, plain = script_stems(names), Recording(script, "", encoding)
    labels = sorted(
        name[len(script.stem) + 1 : -len(INPUT)]
        for name in names
        if name.endswith(INPUT) and owner_of(name, stems) == script.stem
    )
    found = [replace(plain, label=label) for label in labels if label]
    return [plain, *found] if plain.has(*SUFFIXES) or not found else found


def script_stems(names: Collection[str]) -> set[str]:
    return {x[: -len(_SCRIPT)] for x in names if x.lower().endswith(_SCRIPT)}


def owner_of(name: str, stems: Collection[str]) -> str | None:
    """The script to whose recordings a file belongs. The longest name wins."""
    for suffix in SUFFIXES:
        if name.endswith(suffix):
            stem = name.removesuffix(suffix)
            while stem and stem not in stems:
                stem = stem.rpartition(".")[0]
            return stem or None
    return None
