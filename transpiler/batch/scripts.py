"""A script of a run, as read from its file or recalled from the manifest."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from transpiler.batch.reading import Text


class Stub(NamedTuple):
    """The `.pyi` beside a script."""

    path: Path
    content: Text


@dataclass(eq=False)
class Script:
    path: Path  # as the user, or an import, reached it
    key: str  # its identity: the real path, from the output folder if there is one
    place: str  # its path below its source or import folder, with slashes
    is_source: bool  # rather than only imported
    content: Text
    dialect: str
    stub: Stub | None = None
    bindings: tuple[str, ...] | None = None  # None for those of the options
    fingerprint: str = ""
    # Each import, spelt `a::b`, and the script that it names, if any.
    imports: dict[str, Script | None] = field(default_factory=dict)
    # The imports that name a deleted script whose module stays, and its key.
    retired_imports: dict[str, str] = field(default_factory=dict)
    module: str = ""
    is_recalled: bool = False

    def libraries(self) -> list[Script]:
        return [script for script in self.imports.values() if script]

    def library_keys(self) -> dict[str, str]:
        found = {name: script.key for name, script in self.imports.items() if script}
        return found | self.retired_imports


def stub_path(script: Path) -> Path:
    return script.parent / f"{script.stem}.pyi"
