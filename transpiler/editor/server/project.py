"""Converting an open script as a run would, with the unsaved texts in place of files."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from transpiler.analysis.program import check
from transpiler.analysis.resolve.facts import Facts
from transpiler.batch.build import convert_with
from transpiler.batch.discovery import find_scripts
from transpiler.batch.jobs import Translator
from transpiler.batch.reading import read_script
from transpiler.batch.results import Conversion
from transpiler.batch.settings import Settings
from transpiler.deep import with_deep_stack
from transpiler.editor.server.mending import mended
from transpiler.editor.server.model import Model
from transpiler.editor.sources import scripts_of
from transpiler.options import Options
from transpiler.program import Translation, Unit
from transpiler.translate import translate

# A library's types come from its callers. With more than about a thousand lines of
# those, each keystroke would take too long, and the library is converted alone.
_MOST_IMPORTER_CHARACTERS = 40_000
_IMPORTED_NAME = re.compile(r"\bimport\s+(?:[\w$]+\s*::\s*)*\$?(\w+)")


class Project:
    """One open script with its settings, as they are between two saves."""

    def __init__(self, path: Path, settings: Settings) -> None:
        sources = (path, *_importers(path, settings))
        self.settings = replace(settings, sources=sources, output=None, excludes=())
        self.dialect = settings.dialect_of(Path(os.path.realpath(path)))

    def convert(self, texts: dict[Path, str]) -> Conversion:
        """For its diagnostics. The first script of the result is the open one."""
        return self._convert(partial(translate, formatted=False), texts)

    def check(self, texts: dict[Path, str]) -> Conversion:
        """The same, but only as far as resolving the names."""
        return self._convert(_Checker(), texts)

    def model(self, texts: dict[Path, str]) -> Model | None:
        """What the names mean, once each script is mended. None if that fails."""
        for script in find_scripts(replace(self.settings, unsaved=texts)):
            path = Path(os.path.realpath(script.path))
            texts = texts | {path: mended(script.content.text, script.dialect)}
        checker = _Checker()
        scripts = self._convert(checker, texts).scripts
        paths = {each.module_name: Path(each.path) for each in scripts}
        for facts in checker.programs:
            for unit in facts.units:
                if unit.module == scripts[0].module_name:
                    return Model(facts, unit, paths)
        return None

    def _convert(self, translator: Translator, texts: dict[Path, str]) -> Conversion:
        return convert_with(translator, replace(self.settings, unsaved=texts))


class _Checker:
    """A translator that stops before types, and keeps what it has found."""

    def __init__(self) -> None:
        self.programs: list[Facts] = []

    def __call__(
        self, units: Sequence[Unit], options: Options, *, links: bool
    ) -> Translation:
        facts = with_deep_stack(lambda: check(units, options))
        self.programs.append(facts)
        return Translation([], [x for unit in units for x in facts.diagnostics[unit]])


def _importers(library: Path, settings: Settings) -> list[Path]:
    """The configured sources that seem to import a script, directly or not."""
    importing: dict[Path, tuple[set[str], int]] = {}
    for source in settings.sources:
        for path in scripts_of(source, settings):
            text = read_script(path, settings.encoding).text
            names = {name.casefold() for name in _IMPORTED_NAME.findall(text)}
            importing[Path(os.path.abspath(path))] = names, len(text)
    found, size = [library], 0
    for imported in found:  # grows
        for path, (names, length) in importing.items():
            if imported.stem.casefold() in names and path not in found:
                found.append(path)
                size += length
        if size > _MOST_IMPORTER_CHARACTERS:
            return []
    return found[1:]
