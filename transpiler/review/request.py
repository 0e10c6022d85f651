"""What the review flags ask for, and the checks on it."""

import math
import os
import shlex
from dataclasses import dataclass
from pathlib import Path

from transpiler.batch.settings import UsageError

DEFAULT_TIME_LIMIT = 30.0
PLACEHOLDER = "{}"
BUILTIN = "builtin"  # for --verify-with: the reference evaluator
_REPORT_SUFFIXES = (".html", ".htm", ".json")
_EXAMPLE = 'as in --verify-with "asis -f {}", or the word builtin'


@dataclass(frozen=True)
class ReviewRequest:
    """True if it asks for anything."""

    reports: tuple[Path, ...] = ()
    verify: bool = False
    verify_with: str | None = None
    time_limit: float = DEFAULT_TIME_LIMIT  # seconds, for each run
    verify_functions: bool = False
    record: bool = False
    tests_folder: Path | None = None

    def __post_init__(self) -> None:
        for path in self.reports:
            if path.suffix.lower() not in _REPORT_SUFFIXES:
                raise UsageError(f"--report must end in .html or .json, not {path}")
            if os.path.isdir(path):
                raise UsageError(f"--report {path} is a folder")
        if self.command is not None:
            split_command(self.command)
        if self.record and self.verify_with is None:
            raise UsageError("--record needs --verify-with builtin, or an interpreter")
        folder = self.tests_folder
        if folder and os.path.lexists(folder) and not os.path.isdir(folder):
            raise UsageError(f"--write-tests {folder} is not a folder")
        if not 0 < self.time_limit < math.inf:
            raise UsageError("--verify-timeout must be a number of seconds above 0")

    def __bool__(self) -> bool:
        return bool(self.reports) or self.verifies

    @property
    def verifies(self) -> bool:
        return self.runs_scripts or self.calls_functions

    @property
    def runs_scripts(self) -> bool:
        return self.verify or self.verify_with is not None or bool(self.tests_folder)

    @property
    def calls_functions(self) -> bool:
        return self.verify_functions or bool(self.tests_folder)

    @property
    def uses_evaluator(self) -> bool:
        """Whether whole scripts are compared with it."""
        return self.verify_with == BUILTIN

    @property
    def command(self) -> str | None:
        """That of the original interpreter."""
        return None if self.uses_evaluator else self.verify_with


def split_command(command: str) -> list[str]:
    """The words of the `--verify-with` command."""
    lexer = shlex.shlex(command, posix=True)
    lexer.whitespace_split, lexer.commenters = True, ""
    if os.name == "nt":  # where a backslash is part of a path
        lexer.escape = ""
    try:
        words = list(lexer)
    except ValueError as error:
        reason = str(error).lower()
        raise UsageError(f"--verify-with cannot be split: {reason}") from None
    if not words or not words[0] or PLACEHOLDER in words[0]:
        raise UsageError(f"--verify-with needs a command, {_EXAMPLE}")
    if not any(PLACEHOLDER in word for word in words):
        raise UsageError(f"--verify-with needs {{}} for the script's path, {_EXAMPLE}")
    return words
