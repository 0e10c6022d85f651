"""Located errors and review notes."""

from dataclasses import dataclass

from transpiler.codes.base import Rank


@dataclass(frozen=True)
class Diagnostic:
    """An error or a note. Lines and columns count from 1."""

    path: str
    line: int
    column: int
    code: str
    rank: Rank
    message: str
    fix: str = ""
    source_line: str = ""
    length: int = 1  # how many characters the caret marks
    details: tuple[str, ...] = ()  # more lines to show, such as the sides of a conflict

    @property
    def is_error(self) -> bool:
        return self.rank is Rank.ERROR

    @property
    def severity(self) -> str:
        return {Rank.ERROR: "error", Rank.TIDY: "note"}.get(self.rank, "warning")

    @property
    def headline(self) -> str:
        place = f"{self.path}:{self.line}:{self.column}"
        return f"{place}: {self.severity}[{self.code}]: {self.message}"

    def __str__(self) -> str:
        lines = [self.headline, *self._excerpt()]
        lines += (f"    {_printable(line)}".rstrip() for line in self.details)
        if self.fix:
            lines.append(f"  fix: {self.fix}")
        return "\n".join(lines)

    def _excerpt(self) -> list[str]:
        if not self.source_line.strip():
            return []
        # A long line is cut around the caret.
        start = max(0, self.column - 1 - 80)
        shown = _printable(self.source_line[start : start + 160])
        offset = self.column - 1 - start
        carets = "^" * max(1, min(self.length, len(shown) - offset))
        return [f"    {shown.rstrip()}", f"    {' ' * offset}{carets}"]


def _printable(line: str) -> str:
    """Control characters must stay off the terminal."""
    return "".join(char if char.isprintable() else " " for char in line)
