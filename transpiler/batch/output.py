"""The output folder during a run: its files, its manifest, and what is said of them."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from transpiler.batch.fingerprint import file_digest
from transpiler.batch.folder import OutputFolder
from transpiler.batch.manifest import MANIFEST_NAME, Manifest, Pending
from transpiler.batch.planning import Planner, Step, cannot
from transpiler.batch.results import (
    Action,
    Conversion,
    FileChange,
    about_file,
    unified_diff,
)
from transpiler.batch.settings import Settings
from transpiler.codes import batch as codes
from transpiler.codes.base import Code
from transpiler.diagnostics import Diagnostic


class Output:
    """Under `--check` and `--diff` nothing is written, but all is recorded as if it were."""

    def __init__(
        self,
        folder: OutputFolder,
        manifest: Manifest,
        settings: Settings,
        result: Conversion,
    ) -> None:
        self.manifest = manifest
        self.files = manifest.files
        self.planner = Planner(folder, manifest.files, settings)
        self.is_unwritable = False
        self._folder = folder
        self._settings = settings
        self._result = result
        self._written: dict[str, bytes] = {}
        self._removed: set[str] = set()

    def path(self, name: str) -> Path:
        return self._folder.root / name

    def read(self, name: str) -> bytes | None:
        """What a file has after the writes so far, or None if it cannot be read."""
        if name in self._written:
            return self._written[name]
        with suppress(OSError):
            return self._folder.read(name)
        return None

    def is_missing(self, name: str) -> bool:
        return name not in self._written and self._folder.is_missing(name)

    @cached_property
    def foreign(self) -> set[str]:
        """The Python files that the user has put here."""
        return set(self._folder.python_files()) - self.files.keys() - self._removed

    def is_unedited(self, name: str) -> bool:
        data = self.read(name)
        return data is not None and file_digest(data) == self.files[name].sha256

    def announce(self, changes: list[Pending]) -> bool:
        """Record what is about to be written, so that a killed run's files are still ours."""
        announced = [each for each in changes if each.written]
        self.manifest.pending += announced
        return not announced or self._save()

    def write_together(self, files: Mapping[str, bytes]) -> None:
        if self._settings.writes:
            self._folder.write_together(files)
        self._written.update(files)

    def remove(self, name: str) -> None:
        diff = self._diff(name, self.read(name), b"")
        try:
            if self._settings.writes:
                self._folder.remove(name)
        except OSError as error:
            self.say(codes.UNWRITABLE, name, cannot("remove", error))
            return self.note(name, Action.KEPT)
        del self.files[name]
        self._removed.add(name)
        self.note(name, Action.REMOVED, diff)

    def finish(self) -> None:
        self.manifest.pending = []
        self._save()

    def report(self, step: Step) -> None:
        if step.problem:
            self.add(step.problem)
        after = step.generated if step.after is None else step.after
        before = step.before if step.origin == step.name else None
        if before is None and step.problem:
            before = self.read(step.name)
        is_same = step.action is Action.UNCHANGED
        self.note(
            step.name,
            step.action,
            "" if is_same else self._diff(step.name, before, after),
        )

    def say(self, code: Code, name: str, message: str) -> None:
        self.add(about_file(code, self.path(name), message))

    def add(self, diagnostic: Diagnostic) -> None:
        self._result.file_diagnostics.append(diagnostic)

    def note(self, name: str, action: Action, diff: str = "") -> None:
        self._result.changes.append(FileChange(self.path(name), action, diff))

    def _save(self) -> bool:
        if self._settings.writes and not self.is_unwritable:
            try:
                if (data := self.manifest.to_bytes()) != self.read(MANIFEST_NAME):
                    self._folder.write(MANIFEST_NAME, data)
            except OSError as error:
                self.say(codes.UNWRITABLE, MANIFEST_NAME, cannot("write", error))
                self.is_unwritable = True
        return not self.is_unwritable

    def _diff(self, name: str, old: bytes | None, new: bytes) -> str:
        if not self._settings.diff:
            return ""
        before, after = (each.replace(b"\r\n", b"\n") for each in (old or b"", new))
        return unified_diff(str(self.path(name)), before, after)
