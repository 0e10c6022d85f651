"""The scripts of a run: its sources, and whatever they import."""

from __future__ import annotations

import os
import posixpath
from collections import defaultdict
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import NamedTuple

from transpiler.analysis.resolve.imports import may_import, script_imports
from transpiler.batch.fingerprint import fingerprint
from transpiler.batch.manifest import Manifest, ScriptRecord
from transpiler.batch.naming import name_modules
from transpiler.batch.reading import Text, clean_text, read_script
from transpiler.batch.results import about_file
from transpiler.batch.search import ImportSearch, scripts_below
from transpiler.batch.settings import Settings, UsageError
from transpiler.codes import batch as codes
from transpiler.diagnostics import Diagnostic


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
    module: str = ""

    def libraries(self) -> list[Script]:
        return [script for script in self.imports.values() if script]


class Discovery:
    """Finds, reads and names the scripts. The manifest tells of earlier runs."""

    def __init__(self, settings: Settings, manifest: Manifest) -> None:
        self.scripts: list[Script] = []
        self.candidates: list[tuple[Path, str]] = (
            []
        )  # in SRC, with places; even excluded
        self.problems: list[Diagnostic] = []
        self.dropped: set[str] = set()  # keys of scripts whose modules should go
        self.unused: set[str] = set()  # those that are libraries, no longer imported
        self.bystanders: dict[str, ScriptRecord] = {}  # existing, but not in this run
        self._settings = settings
        self._records = manifest.scripts
        self._base = os.path.realpath(settings.output) if settings.output else ""
        self._by_key: dict[str, Script] = {}
        self._search = ImportSearch()

    def add_text(self, name: str, content: Text) -> None:
        """Add a script that is no file. Its imports are looked for beside `name`."""
        path, dialect = Path(name), self._settings.options.dialect
        stub = self._read_stub(path)
        self.scripts.append(Script(path, name, path.name, True, content, dialect, stub))

    def run(self) -> None:
        sources = self._sources()
        others = self._other_scripts(sources)
        # Converting a part of a tree again must not move that part's modules.
        is_partial = any(record.is_source for record in others.values())
        kept_places = self._records if is_partial else {}
        partners = defaultdict(list)
        for key, record in others.items():
            if record.is_source:
                partners[record.program].append(key)

        def add(key: str, path: Path, place: str, is_source: bool) -> Script:
            if record := kept_places.get(key):
                place, is_source = record.place, is_source or record.is_source
            return self._by_key.get(key) or self._read(key, path, place, is_source)

        for key, (path, place) in sources.items():
            add(key, path, place, True)
        for script in self.scripts:  # grows
            for name in self._import_names(script):
                found = self._find_import(script, name.split("::"))
                script.imports[name] = found and add(self._key(found[0]), *found, False)
            # A library's types depend on all its callers, so they are converted too.
            if known := self._records.get(script.key):
                for key in partners.pop(known.program, ()):
                    add(key, self._path(key), others[key].place, True)
        self._sort_out(others)
        self._name_modules()

    def _sources(self) -> dict[str, tuple[Path, str]]:
        """The path and the place of each script that the user named."""
        found: dict[str, tuple[Path, str]] = {}
        for source in self._settings.sources:
            if not os.path.isdir(source):
                self.candidates.append((source, source.name))
                continue
            report = partial(self._report_folder, source)
            for path in scripts_below(source, report):
                self.candidates.append((path, path.relative_to(source).as_posix()))
        for path, place in self.candidates:
            if not self._settings.is_excluded(place):
                found.setdefault(self._key(path), (path, place))
        return found

    def _report_folder(self, source: Path, folder: Path, error: OSError) -> None:
        if self._settings.is_excluded(folder.relative_to(source).as_posix()):
            return
        message = f"cannot list the folder: {error.strerror}"
        self.problems.append(about_file(codes.UNREADABLE, folder, message))

    def _other_scripts(
        self, sources: dict[str, tuple[Path, str]]
    ) -> dict[str, ScriptRecord]:
        """Scripts of earlier runs that still exist, and are no source of this one."""
        return {
            key: record
            for key, record in self._records.items()
            if key not in sources and not _is_gone(self._real_path(key))
        }

    def _sort_out(self, existing: Collection[str]) -> None:
        """Decide about the scripts of earlier runs that are not in this one."""
        absent = {k: r for k, r in self._records.items() if k not in self._by_key}
        folders = {Path(os.path.realpath(path)) for path in self._settings.sources}
        # Outside this run's folders, a script may be gone because it is migrated.
        self.dropped = {
            key
            for key in absent
            if key not in existing
            and not folders.isdisjoint(self._real_path(key).parents)
        }
        redone = {r.program for k, r in self._records.items() if k not in absent}
        redone -= {
            record.program
            for key, record in absent.items()
            if record.is_source and key not in self.dropped
        }
        for key, record in absent.items():
            if not record.is_source and record.program in redone:
                self.dropped.add(key)
                if key in existing:
                    self.unused.add(key)
            elif key in existing:
                self.bystanders[key] = record

    def _key(self, path: Path) -> str:
        key = os.path.realpath(path)
        if self._base:
            with suppress(ValueError):  # on another Windows drive
                key = os.path.relpath(key, self._base)
        return key.replace(os.sep, "/")

    def _real_path(self, key: str) -> Path:
        return Path(os.path.normpath(os.path.join(self._base, key)))

    def _path(self, key: str) -> Path:
        path = self._real_path(key)
        return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path

    def _read(self, key: str, path: Path, place: str, is_source: bool) -> Script:
        settings, real = self._settings, self._real_path(key)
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
        path = script.parent / f"{script.stem}.pyi"
        is_there = os.path.isfile(path) or self._unsaved(path) is not None
        return Stub(path, self._text(path, "")) if is_there and path != script else None

    def _text(self, path: Path, encoding: str) -> Text:
        text = self._unsaved(path)
        return read_script(path, encoding) if text is None else Text(clean_text(text))

    def _unsaved(self, path: Path) -> str | None:
        unsaved = self._settings.unsaved
        return unsaved.get(Path(os.path.realpath(path))) if unsaved else None

    def _import_names(self, script: Script) -> list[str]:
        if self._base:
            script.fingerprint = fingerprint(script.content.text, script.dialect)
        record = self._records.get(script.key)
        if record and record.fingerprint == script.fingerprint:
            return record.imports
        return _parse_imports(script) if may_import(script.content.text) else []

    def _find_import(self, script: Script, parts: list[str]) -> tuple[Path, str] | None:
        """The path and the place of an imported script."""
        folders = [*self._settings.import_paths, script.path.parent]
        found = self._search.find(folders, parts, script.path)
        if found is None:
            return None
        is_beside = found.folder == len(folders) - 1
        start = posixpath.dirname(script.place) if is_beside else ""
        return found.path, posixpath.join(start, *found.path.parts[-len(parts) :])

    def _name_modules(self) -> None:
        """Name the modules as if the scripts of earlier runs were in this one too."""
        options = self._settings.options
        new = {s.place for s in self.scripts if s.key not in self._records}
        places = {script.key: script.place for script in self.scripts}
        for key, record in self.bystanders.items():
            if record.package == options.package and record.place not in new:
                places[key] = record.place

        def seniority(key: str) -> tuple[bool, str]:
            record = self._records.get(key)
            return record is None, record.module if record else ""

        keys = sorted(places, key=seniority)
        names = name_modules([places[key] for key in keys], options)
        modules = dict(zip(keys, names, strict=True))
        for script in self.scripts:
            script.module = modules[script.key]


def check_paths(settings: Settings) -> None:
    """Refuse a source, an import folder or an output folder that cannot be one."""
    for source in settings.sources:
        if not os.path.exists(source):
            raise UsageError(f"there is no file or folder {source}")
    for folder in settings.import_paths:
        if not os.path.isdir(folder):
            raise UsageError(f"the import path {folder} is not a folder")
    output = settings.output
    if output and os.path.lexists(output) and not os.path.isdir(output):
        raise UsageError(f"the output {output} is not a folder")


def _is_gone(path: Path) -> bool:
    """Whether a file is known to be missing, rather than merely out of reach."""
    try:
        path.stat()
    except (OSError, ValueError) as error:
        return not isinstance(error, PermissionError)
    return False


def _parse_imports(script: Script) -> list[str]:
    from transpiler.source import Source
    from transpiler.syntax.parser import parse

    try:
        tree, _ = parse(Source(script.place, script.content.text), script.dialect)
        found = script_imports(tree, script.dialect)
    except Exception:  # the translation meets the same fault, and reports it
        return []
    return list(dict.fromkeys("::".join(each.path) for each in found))
