"""The scripts of a run: its sources, and whatever they import."""

from __future__ import annotations

import os
import posixpath
from collections.abc import Callable
from functools import partial
from pathlib import Path

from transpiler.analysis.resolve.imports import may_import, script_imports
from transpiler.batch.fingerprint import fingerprint
from transpiler.batch.history import History, settled_place
from transpiler.batch.manifest import Manifest, peek_manifest
from transpiler.batch.naming import name_modules
from transpiler.batch.reading import Text, clean_text, read_script
from transpiler.batch.results import about_file
from transpiler.batch.scripts import Script, Stub, stub_path
from transpiler.batch.search import ImportSearch, scripts_below
from transpiler.batch.settings import Settings, UsageError, matches_glob
from transpiler.codes import batch as codes
from transpiler.diagnostics import Diagnostic

__all__ = ["Discovery", "Script", "check_paths", "existence_test", "find_scripts"]


class Discovery:
    """Finds, reads and names the scripts. The manifest tells of earlier runs."""

    def __init__(self, settings: Settings, manifest: Manifest) -> None:
        self.scripts: list[Script] = []
        self.history = History(settings, manifest)
        # Keys of the scripts that belong with these, but are gone, excluded or unused.
        self.absent: list[str] = []
        self.modules: dict[str, str] = {}  # by key, for those too
        self.problems: list[Diagnostic] = []
        self._settings = settings
        self._records = manifest.scripts
        self._in_sources: list[tuple[Path, str]] = []  # with places; even if excluded
        self._by_key: dict[str, Script] = {}
        self._followed = 0  # how many scripts have had their imports looked for
        self._is_partial = False
        self._search = ImportSearch()

    def add_text(self, name: str, content: Text) -> None:
        """Add a script that is no file. Its imports are looked for beside `name`."""
        path, dialect = Path(name), self._settings.options.dialect
        stub = self._read_stub(path)
        self.scripts.append(Script(path, name, path.name, True, content, dialect, stub))

    def run(self) -> None:
        history, sources = self.history, self._sources()
        others = set(filter(self._is_other_source, self._records.keys() - sources))
        self._is_partial = bool(others)
        for key, (path, place) in sources.items():
            self._add(key, path, place, True)
        # A library's Python depends on all its callers, so they are converted too.
        while True:
            self._follow_imports()
            history.follow_moves(self.scripts)
            self._find_retired_imports()
            self.absent = self._absent()
            if not (partners := [key for key in self.absent if key in others]):
                break
            for key in partners:
                self._add(key, history.path(key), self._records[key].place, True)
        self._name_modules()

    def folders_with(self, name: str) -> list[Path]:
        """The folders under the sources in which an import would find its script."""
        parts = f"{name.lower()}.add".split("::")
        return [
            path.parents[len(parts) - 1]
            for path, place in self._in_sources
            if place.lower().split("/")[-len(parts) :] == parts
        ]

    def _sources(self) -> dict[str, tuple[Path, str]]:
        """The path and the place of each script that the user named."""
        for source in self._settings.sources:
            if os.path.isdir(source):
                for path in scripts_below(source, partial(self._report_folder, source)):
                    self._in_sources.append((path, path.relative_to(source).as_posix()))
            elif os.path.lexists(source) or not self.history.knows(source):
                self._in_sources.append((source, source.name))
        self._report_idle_exclusions()
        found: dict[str, tuple[Path, str]] = {}
        for path, place in self._in_sources:
            if not self._settings.is_excluded(place):
                found.setdefault(self.history.key(path), (path, place))
        return found

    def _report_folder(self, source: Path, folder: Path, error: OSError) -> None:
        if not self._settings.is_excluded(folder.relative_to(source).as_posix()):
            message = f"cannot list the folder: {error.strerror}"
            self.problems.append(about_file(codes.UNREADABLE, folder, message))

    def _report_idle_exclusions(self) -> None:
        """Only where a glob was likely meant for a deeper folder, or for none at all."""
        places = [place for _, place in self._in_sources]
        for glob in self._settings.excludes:
            if any(matches_glob(place, glob) for place in places):
                continue
            source, fix = (*self._settings.sources, Path())[0], ""
            below = glob.removeprefix("./").removeprefix(f"{source.as_posix()}/")
            for better in (f"**/{glob}", below):
                if any(matches_glob(place, better) for place in places):
                    fix = f"a glob counts from SRC: write `{better}`"
            if fix:
                message = f"the exclusion `{glob}` matches no script"
                self.problems.append(
                    about_file(codes.IDLE_EXCLUSION, source, message, fix)
                )

    def _is_other_source(self, key: str) -> bool:
        """Whether a source of an earlier run is merely not named in this one."""
        record, history = self._records[key], self.history
        is_left_out = self._settings.is_excluded(record.place) or any(
            self.history.key(path) == key
            for path, _ in self._in_sources
            if path.name == posixpath.basename(key)
        )
        return record.is_source and not is_left_out and not history.is_gone(key)

    def _absent(self) -> list[str]:
        retired = {key for s in self.scripts for key in s.retired_imports.values()}
        missed = filter(
            self.history.is_under_sources, self._records.keys() - self._by_key
        )
        related = self.history.related(
            {*self._by_key, *retired, *missed, *self.history.unused()}
        )
        return [key for key in related if key not in self._by_key]

    def _add(self, key: str, path: Path, place: str, is_source: bool) -> Script:
        if key in self._by_key:
            return self._by_key[key]
        # Converting a part of a tree again must not move that part's modules.
        if self._is_partial and (record := self._records.get(key)):
            place, is_source = record.place, is_source or record.is_source
        settings, real = self._settings, self.history.real_path(key)
        content, dialect = self._text(path, settings.encoding), settings.dialect_of(
            real
        )
        script = Script(path, key, place, is_source, content, dialect)
        script.stub = self._read_stub(path)
        if (bindings := settings.bindings_of(real)) != settings.options.bindings:
            script.bindings = bindings
        self._by_key[key] = script
        self.scripts.append(script)
        return script

    def _read_stub(self, script: Path) -> Stub | None:
        path = stub_path(script)
        is_there = os.path.isfile(path) or self._unsaved(path) is not None
        return Stub(path, self._text(path, "")) if is_there and path != script else None

    def _text(self, path: Path, encoding: str) -> Text:
        text = self._unsaved(path)
        return read_script(path, encoding) if text is None else Text(clean_text(text))

    def _unsaved(self, path: Path) -> str | None:
        unsaved = self._settings.unsaved
        return unsaved.get(Path(os.path.realpath(path))) if unsaved else None

    def _follow_imports(self) -> None:
        while self._followed < len(self.scripts):
            script = self.scripts[self._followed]
            self._followed += 1
            for name in self._import_names(script):
                script.imports[name] = self._import(script, name.split("::"))

    def _import_names(self, script: Script) -> list[str]:
        if self._settings.output:
            script.fingerprint = fingerprint(script.content.text, script.dialect)
        record = self._records.get(script.key)
        if record and record.fingerprint == script.fingerprint:
            return record.imports
        return _parse_imports(script) if may_import(script.content.text) else []

    def _import(self, script: Script, parts: list[str]) -> Script | None:
        folders = self._import_folders(script)
        found = self._search.find(folders, parts, script.path)
        if found is None:
            return None
        is_beside = found.folder == len(folders) - 1
        start = posixpath.dirname(script.place) if is_beside else ""
        place = posixpath.join(start, *found.path.parts[-len(parts) :])
        return self._add(self.history.key(found.path), found.path, place, False)

    def _import_folders(self, script: Script) -> list[Path]:
        return [*self._settings.import_paths, script.path.parent]

    def _find_retired_imports(self) -> None:
        retired = self.history.retired()
        for script in self.scripts if retired else ():
            folders = self._import_folders(script)
            missing = [name for name, library in script.imports.items() if not library]
            found = (self.history.find(retired, script, n, folders) for n in missing)
            pairs = zip(missing, found, strict=True)
            script.retired_imports = {name: key for name, key in pairs if key}

    def _name_modules(self) -> None:
        """Name the modules as if the scripts of earlier runs were in this one too."""
        options, absent = self._settings.options, set(self.absent)
        new = {s.place for s in self.scripts if s.key not in self._records}
        places = {script.key: script.place for script in self.scripts}
        for key, record in self._records.items():
            is_rival = record.package == options.package and record.converted
            if key in places or not (is_rival or key in absent):
                continue
            if key in absent or self.history.is_gone(key):
                places[key] = settled_place(record)
            elif record.place not in new:
                places[key] = record.place

        def seniority(key: str) -> tuple[bool, str]:
            record = self._records.get(key)
            return record is None, record.module if record else ""

        keys = sorted(places, key=seniority)
        names = name_modules([places[key] for key in keys], options)
        self.modules = dict(zip(keys, names, strict=True))
        for script in self.scripts:
            script.module = self.modules[script.key]


def find_scripts(settings: Settings) -> list[Script]:
    """The sources and what they import, without regard to earlier runs."""
    discovery = Discovery(settings, Manifest())
    discovery.run()
    return discovery.scripts


def check_paths(settings: Settings) -> None:
    """Refuse a source, an import folder or an output folder that cannot be one."""
    output, exists = settings.output, existence_test(settings.output)
    for source in settings.sources:
        if not exists(source):
            raise UsageError(f"there is no file or folder {source}")
    for folder in settings.import_paths:
        if os.path.isfile(folder) or not exists(folder):
            raise UsageError(f"the import path {folder} is not a folder")
    if output and os.path.lexists(output) and not os.path.isdir(output):
        raise UsageError(f"the output {output} is not a folder")
    for path in settings.resolved:
        if not (
            output
            and os.path.isfile(path)
            and output.resolve() in path.resolve().parents
        ):
            raise UsageError(f"--resolved needs a module in {output}, not {path}")


def existence_test(output: Path | None) -> Callable[[Path], bool]:
    """A path that had scripts when they were converted is no mistake once it is gone."""

    def exists(path: Path) -> bool:
        if os.path.exists(path) or output is None:
            return os.path.exists(path)
        return History(Settings(output=output), peek_manifest(output)).knows(path)

    return exists


def _parse_imports(script: Script) -> list[str]:
    from transpiler.source import Source
    from transpiler.syntax.parser import parse

    try:
        tree, _ = parse(Source(script.place, script.content.text), script.dialect)
        found = script_imports(tree, script.dialect)
    except Exception:  # the translation meets the same fault, and reports it
        return []
    return list(dict.fromkeys("::".join(each.path) for each in found))
