"""The scripts of earlier runs, as the manifest remembers them."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from difflib import SequenceMatcher
from pathlib import Path

from transpiler.analysis.resolve.imports import imports_first, split_programs
from transpiler.batch.manifest import Manifest, Role, ScriptRecord, Snapshot
from transpiler.batch.naming import name_modules
from transpiler.batch.results import shortest
from transpiler.batch.scripts import Script
from transpiler.batch.settings import Settings

_SAME_SCRIPT = 0.5  # the share of common lines from which git, too, sees a renamed file


class History:
    """A script's key is its real path, from the output folder if there is one."""

    def __init__(self, settings: Settings, manifest: Manifest) -> None:
        self.records = manifest.scripts
        self._files = manifest.files
        self._settings = settings
        self._base = os.path.realpath(settings.output) if settings.output else ""
        self._roots = {Path(os.path.realpath(path)) for path in settings.sources}

    def key(self, path: Path) -> str:
        key = os.path.realpath(path)
        if self._base:
            with suppress(ValueError):  # on another Windows drive
                key = os.path.relpath(key, self._base)
        return key.replace(os.sep, "/")

    def real_path(self, key: str) -> Path:
        return Path(os.path.normpath(os.path.join(self._base, key)))

    def path(self, key: str) -> Path:
        return shortest(self.real_path(key))

    def is_gone(self, key: str) -> bool:
        """Whether a file is known to be missing, rather than merely out of reach."""
        try:
            self.real_path(key).stat()
        except (OSError, ValueError) as error:
            return not isinstance(error, PermissionError)
        return False

    def is_under_sources(self, key: str) -> bool:
        path = self.real_path(key)
        return not self._roots.isdisjoint((path, *path.parents))

    def knows(self, path: Path) -> bool:
        """Whether a script at or below a path was converted."""
        real = Path(os.path.realpath(path))
        return any(self.real_path(key).is_relative_to(real) for key in self.records)

    def module_files(self) -> dict[str, str]:
        """The name of each script's file."""
        files = self._files.items()
        return {file.script: name for name, file in files if file.role is Role.MODULE}

    def libraries(self, key: str) -> list[str]:
        """What a script imported when its module was written."""
        found = self.snapshot(key).libraries.values()
        return [library for library in found if library in self.records]

    def related(self, keys: Collection[str]) -> list[str]:
        """These scripts, and all that imports connected them with."""
        programs = split_programs(list(self.records), self.libraries)
        found = (each for each in programs if any(key in keys for key in each))
        return [key for program in found for key in program]

    def unused(self) -> set[str]:
        """The libraries that no module imports any more."""
        imported = {library for key in self.records for library in self.libraries(key)}
        return {
            key for key, each in self.records.items() if not each.is_source
        } - imported

    def forget_unneeded(self, current: Iterable[str]) -> None:
        """Keep only the current scripts, those with a file, and their libraries."""
        owners = (file.script for file in self._files.values())
        needed = imports_first([*current, *owners], self.libraries)
        for key in self.records.keys() - needed:
            del self.records[key]

    def snapshot(self, key: str) -> Snapshot:
        """What a script's module was generated from."""
        record = self.records.get(key)
        return record.converted if record and record.converted else Snapshot()

    def text(self, key: str) -> str | None:
        return self.snapshot(key).text

    def retired(self) -> dict[str, str]:
        """The deleted scripts that can be recalled, by their keys in any case."""
        known = (key for key in self.module_files() if self.text(key) is not None)
        gone = list(filter(self.is_gone, known))
        return {key.lower(): key for key in gone} | {key: key for key in gone}

    def find(
        self, retired: dict[str, str], script: Script, name: str, folders: list[Path]
    ) -> str | None:
        """Which of the retired scripts an import would have found."""
        keys = [
            self.key(folder / f"{name.replace('::', '/')}.add") for folder in folders
        ]
        keys += [*map(str.lower, keys), self._found_before(script, name)]
        return next((retired[key] for key in keys if key in retired), None)

    def _found_before(self, script: Script, name: str) -> str:
        return self.snapshot(script.key).libraries.get(name, "")

    # Scripts that have moved

    def follow_moves(self, scripts: Sequence[Script]) -> None:
        """Give the record and the files of a script that has moved to its successor."""
        current = {script.key for script in scripts}
        if current <= self.records.keys() or self.records.keys() <= current:
            return
        self._rename(self._moved_sources(scripts, current))
        self._rename(self._replaced_libraries(scripts, current))

    def _moved_sources(
        self, scripts: Sequence[Script], current: set[str]
    ) -> dict[str, str]:
        """Gone scripts whose module a new and similar one would take."""
        gone = [key for key in self.records if key not in current and self.is_gone(key)]
        by_module = {self._plain_name(self.records[key].place): key for key in gone}
        moves, trees = {}, {}
        for script in scripts:
            key = by_module.get(self._plain_name(script.place))
            if key and script.key not in self.records and self._resembles(key, script):
                moves[key] = script.key
                old_root = key.removesuffix(self.records[key].place)
                if self.is_gone(old_root):
                    trees[old_root] = script.key.removesuffix(script.place)
        for key in gone:  # a whole tree has moved, with its changed and deleted scripts
            place = self.records[key].place
            if (root := trees.get(key.removesuffix(place))) is not None:
                moves.setdefault(key, root + place)
        return moves

    def _plain_name(self, place: str) -> str:
        return name_modules([place], self._settings.options)[0]

    def _resembles(self, key: str, script: Script) -> bool:
        if (text := self.text(key)) is None:
            return True  # the release that kept no texts went by the name alone
        matcher = SequenceMatcher(
            None, text.splitlines(), script.content.text.splitlines()
        )
        return matcher.ratio() >= _SAME_SCRIPT

    def _replaced_libraries(
        self, scripts: Sequence[Script], current: set[str]
    ) -> dict[str, str]:
        """Libraries whose importers now find a new script under the same name."""
        wanted_elsewhere = {
            library
            for key, record in self.records.items()
            if key not in current and not self.is_gone(key)
            for library in [*self.libraries(key), *[key] * record.is_source]
        }
        return {
            key: library.key
            for script in scripts
            for name, library in script.imports.items()
            if library and (key := self._found_before(script, name)) in self.records
            if key not in current and (key not in wanted_elsewhere or self.is_gone(key))
        }

    def _rename(self, moves: dict[str, str]) -> None:
        made = {}
        for old, new in moves.items():
            if new not in self.records:
                self.records[new] = self.records.pop(old)
                made[old] = new
        for file in self._files.values():
            file.script = made.get(file.script, file.script)
        for record in self.records.values():
            if record.converted:
                found = record.converted.libraries
                found.update({name: made.get(key, key) for name, key in found.items()})


def settled_place(record: ScriptRecord) -> str:
    """A place that gives a script's module the name that it has, whatever its rivals."""
    folder, slash, _ = record.place.rpartition("/")
    return f"{folder}{slash}{record.module.rpartition('.')[2]}.add"
