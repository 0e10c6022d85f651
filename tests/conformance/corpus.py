"""The recorded cases. `cases/README.md` describes their files."""

from dataclasses import dataclass
from pathlib import Path

from transpiler.options import CURRENT_DIALECT, LEGACY_DIALECT, Options

ROOT = Path(__file__).with_name("cases")


@dataclass(frozen=True)
class Case:
    script: Path

    @property
    def folder(self):
        """The folder of a case that has several files, or None."""
        return self.script.parent if self.script.name == "main.add" else None

    @property
    def name(self):
        return (self.folder or self.script.with_suffix("")).relative_to(ROOT).as_posix()

    @property
    def area(self):
        return self.name.partition("/")[0]

    @property
    def options(self):
        return Options(
            dialect=LEGACY_DIALECT if self.area == "legacy" else CURRENT_DIALECT,
            culture=self.recorded(".culture").decode().strip(),
        )

    @property
    def refused_line(self):
        """The line at which the interpreter refuses the script, or None."""
        position = self.recorded(".reject")
        return int(position.partition(b":")[0]) if position else None

    def subfolder(self, name):
        """The case's `include` or `data` folder, or None."""
        if self.folder and (self.folder / name).is_dir():
            return self.folder / name
        return None

    def recorded(self, suffix):
        path = self.script.with_suffix(suffix)
        return path.read_bytes() if path.exists() else b""


CASES = [
    Case(path.with_suffix(".add"))
    for path in sorted(ROOT.rglob("*"))
    if path.suffix in (".out", ".reject")
]
