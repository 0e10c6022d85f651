"""What a run gives back."""

from __future__ import annotations

import difflib
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from enum import Enum
from pathlib import Path
from typing import TYPE_CHECKING

from transpiler.codes.base import Code
from transpiler.diagnostics import Diagnostic
from transpiler.options import CURRENT_DIALECT

if TYPE_CHECKING:
    from transpiler.program import Module


class Action(Enum):
    """What was done to a file of the output, or under `--check` what would be."""

    WRITTEN = "written"
    MERGED = "merged"  # written, with its edits
    UNCHANGED = "unchanged"
    EDITED = "edited"  # by the user, while its translation is the same
    RETAINED = "kept"  # though no script asks for it
    REMOVED = "removed"
    KEPT = "left alone"  # it should change, but may not or cannot


@dataclass(frozen=True)
class FileChange:
    path: Path
    action: Action
    diff: str = ""  # under `--diff`


@dataclass
class ScriptResult:
    """One script, with all its diagnostics: those of every rank."""

    path: str  # as shown to the user, and as in its diagnostics
    text: str
    module_name: str
    diagnostics: list[Diagnostic]
    # None after an error, and when a run without details had no need to translate it.
    module: Module | None = None
    place: str = ""  # its path below its source or import folder, with slashes
    dialect: str = CURRENT_DIALECT
    bindings: tuple[str, ...] = ()
    imports: dict[str, str] = field(default_factory=dict)  # from `a::b` to a `path`

    @property
    def failed(self) -> bool:
        return any(diagnostic.is_error for diagnostic in self.diagnostics)


@dataclass
class Conversion:
    """The scripts of a run, the sources first, and what became of them."""

    scripts: list[ScriptResult] = field(default_factory=list)
    # Scripts that are gone or left out, as they last were, whose modules stay in use.
    retired: list[ScriptResult] = field(default_factory=list)
    # The scripts' modules, and the shared-state module of a program that needs one.
    modules: list[Module] = field(default_factory=list)
    changes: list[FileChange] = field(default_factory=list)
    file_diagnostics: list[Diagnostic] = field(default_factory=list)  # of no script
    tracebacks: list[str] = field(default_factory=list)  # of internal faults

    @property
    def diagnostics(self) -> list[Diagnostic]:
        """Every error and note, script by script."""
        own = [each for script in self.scripts for each in script.diagnostics]
        return own + self.file_diagnostics

    def ignore(self, codes: Collection[str]) -> None:
        """Drop the notes that have these codes."""
        for found in (self.file_diagnostics, *(s.diagnostics for s in self.scripts)):
            found[:] = [
                each for each in found if each.code not in codes or each.is_error
            ]

    @property
    def ok(self) -> bool:
        """Whether there was no error."""
        return not any(diagnostic.is_error for diagnostic in self.diagnostics)

    @property
    def code(self) -> str | None:
        """The Python of the first source, or None if it has an error."""
        module = self.scripts[0].module if self.scripts else None
        return module.code if module else None


def about_file(code: Code, path: object, message: str, fix: str = "") -> Diagnostic:
    """A diagnostic about a whole file."""
    return Diagnostic(str(path), 1, 1, code.id, code.rank, message, fix)


def list_some(names: Sequence[str], limit: int = 5) -> str:
    """The first few names, for a message."""
    more = f" and {len(names) - limit} more" if len(names) > limit else ""
    return ", ".join(names[:limit]) + more


def unified_diff(path: str, old: bytes, new: bytes) -> str:
    before, after = (
        [line.decode(errors="replace") for line in data.splitlines(keepends=True)]
        for data in (old, new)
    )
    return "".join(
        line if line.endswith("\n") else f"{line}\n\\ No newline at end of file\n"
        for line in difflib.unified_diff(before, after, path, path)
    )


def shortest(path: Path) -> Path:
    """An absolute path as messages should show it."""
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
