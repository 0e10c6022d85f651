"""The recorded cases. `cases/README.md` describes their files."""

import os
from dataclasses import dataclass
from pathlib import Path

from transpiler.options import CURRENT_DIALECT, LEGACY_DIALECT, Options

ROOT = Path(__file__).with_name("cases")
# These print Unix's separator or line end, or run its programs. So would the interpreter
# print something else on Windows.
_UNIX_ONLY = """
    dotnet/directory_and_file_info dotnet/directory_walk dotnet/doubled_quote
    dotnet/environment_variables dotnet/host dotnet/io_error_name dotnet/new_process
    dotnet/path_functions dotnet/path_separators dotnet/pipe_line_waits dotnet/wildcards
    numbers/constants_nan_and_infinities untidy/dir_sync
""".split()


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


ALL_CASES = [
    Case(path.with_suffix(".add"))
    for path in sorted(ROOT.rglob("*"))
    if path.suffix in (".out", ".reject")
]
CASES = [case for case in ALL_CASES if os.name != "nt" or case.name not in _UNIX_ONLY]
