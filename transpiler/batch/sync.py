"""Bringing the output folder up to date, without losing anything of the user's."""

import difflib
import posixpath
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from typing import NamedTuple

from transpiler.batch.fingerprint import file_digest
from transpiler.batch.folder import OutputFolder
from transpiler.batch.manifest import MANIFEST_NAME, FileRecord, Manifest
from transpiler.batch.results import Action, Conversion, FileChange, about_file
from transpiler.batch.settings import Settings
from transpiler.codes import batch as codes
from transpiler.codes.base import Code

_INIT = "__init__.py"
_NOT_A_FILE = "not a file"  # stands for the digest of a link or a folder


class Wanted(NamedTuple):
    """A file that the output should have."""

    script: str  # the key of the script that it comes from, if any
    digest: str
    data: bytes | None  # None if `needs_data` said that the digest will do

    @classmethod
    def of(cls, script: str, data: bytes) -> "Wanted":
        return cls(script, file_digest(data), data)


class Sync:
    """Plans the changes, then applies them. The manifest's `files` follow along."""

    def __init__(
        self,
        folder: OutputFolder,
        manifest: Manifest,
        settings: Settings,
        result: Conversion,
    ) -> None:
        self._folder = folder
        self._manifest = manifest
        self._settings = settings
        self._result = result
        self._writes: dict[str, Wanted] = {}
        self._removals: list[str] = []

    def needs_data(self, name: str, digest: str) -> bool:
        """Whether a file that should have this digest will be written or compared."""
        try:
            found = self._digest(name)
        except OSError:
            return False
        if found == digest:
            return False
        overrides = self._settings.force or self._settings.diff
        return overrides or found is None or self._is_ours(name, found)

    def plan(
        self,
        wanted: Mapping[str, Wanted],
        obsolete: Iterable[str],
        bystanders: Collection[str],
    ) -> None:
        """`bystanders` are the keys of existing scripts that are not in this run."""
        files = self._manifest.files
        for name in sorted(obsolete):
            self._plan_removal(name)
        for name, file in sorted(wanted.items()):
            owner = files[name].script if name in files else ""
            self._plan_write(name, file, owner if owner in bystanders else "")
        self._plan_packages(wanted)

    def apply(self) -> None:
        """Make the changes, or under `--check` and `--diff` only list them."""
        if self._settings.writes and self._writes and not self._announce():
            return
        for name in self._removals:
            self._change(name, None)
        for name, file in self._writes.items():
            self._change(name, file)

    def save_manifest(self) -> bool:
        data = self._manifest.to_bytes()
        with suppress(OSError):
            if self._folder.read(MANIFEST_NAME) == data:
                return True
        try:
            self._folder.write(MANIFEST_NAME, data)
        except OSError as error:
            self._report(codes.UNWRITABLE, MANIFEST_NAME, _cannot("write", error))
            return False
        return True

    def _plan_removal(self, name: str) -> None:
        try:
            found = self._digest(name)
        except OSError as error:
            return self._keep(name, b"", codes.UNWRITABLE, _cannot("remove", error))
        if found is None:
            del self._manifest.files[name]
        elif self._settings.force or self._is_ours(name, found):
            self._removals.append(name)
        else:
            message = "no longer generated, but it was edited, so it is not removed"
            fix = "move it out of the output folder, or remove it with --force"
            self._keep(name, b"", codes.EDITED, message, fix)

    def _plan_write(self, name: str, file: Wanted, rival: str) -> None:
        try:
            found = self._digest(name)
        except OSError as error:
            return self._keep(name, None, codes.UNWRITABLE, _cannot("write", error))
        if found == file.digest:
            self._manifest.files[name] = FileRecord(file.script, [file.digest])
            self._note(name, Action.UNCHANGED)
        elif found is None or self._settings.force:
            self._writes[name] = file
        elif rival:
            message = f"not overwritten, because it is the module of {rival}"
            fix = "convert both scripts in one run, or replace it with --force"
            self._keep(name, file.data, codes.NOT_OURS, message, fix)
        elif self._is_ours(name, found):
            self._writes[name] = file
        elif name in self._manifest.files:
            message = "not overwritten, because it was edited"
            fix = "see the difference with --diff, or discard the edits with --force"
            self._keep(name, file.data, codes.EDITED, message, fix)
        else:
            message = "not overwritten, because addy2py did not write it"
            fix = "move it away, or replace it with --force"
            self._keep(name, file.data, codes.NOT_OURS, message, fix)

    def _plan_packages(self, wanted: Mapping[str, Wanted]) -> None:
        """Give each folder an `__init__.py`. One that the user has written will do."""
        files = self._manifest.files
        markers = {name for name in files if is_package_marker(name)}
        modules = (files.keys() - markers - set(self._removals)) | wanted.keys()
        needed = {f"{folder}/{_INIT}" for name in modules for folder in _folders(name)}
        empty = Wanted.of("", b"")
        for name in sorted(needed - modules):
            with suppress(OSError):  # the folder's modules have reported it
                if self._digest(name) is None:
                    self._writes[name] = empty
        for name in sorted(markers - needed, key=len, reverse=True):
            with suppress(OSError):
                if self._digest(name) == empty.digest:
                    self._removals.append(name)
                else:
                    del files[name]

    def _announce(self) -> bool:
        """Record the new contents first, so that a killed run's files are still ours."""
        files = self._manifest.files
        for name, file in self._writes.items():
            earlier = files[name].sha256 if name in files else []
            files[name] = FileRecord(file.script, sorted({*earlier, file.digest}))
        return self.save_manifest()

    def _change(self, name: str, file: Wanted | None) -> None:
        action = Action.WRITTEN if file else Action.REMOVED
        if not self._settings.writes:
            return self._note(name, action, file.data if file else b"")
        try:
            if file is None:
                self._folder.remove(name)
                del self._manifest.files[name]
            elif file.data is None:
                raise OSError(0, "it changed during the run; convert again")
            else:
                self._folder.write(name, file.data)
                self._manifest.files[name] = FileRecord(file.script, [file.digest])
        except OSError as error:
            verb = "write" if file else "remove"
            return self._keep(name, None, codes.UNWRITABLE, _cannot(verb, error))
        self._note(name, action)

    def _digest(self, name: str) -> str | None:
        try:
            data = self._folder.read(name)
        except FileExistsError:
            return _NOT_A_FILE
        return None if data is None else file_digest(data)

    def _is_ours(self, name: str, digest: str) -> bool:
        record = self._manifest.files.get(name)
        return record is not None and digest in record.sha256

    def _keep(
        self, name: str, data: bytes | None, code: Code, message: str, fix: str = ""
    ) -> None:
        self._report(code, name, message, fix)
        self._note(name, Action.KEPT, data)

    def _report(self, code: Code, name: str, message: str, fix: str = "") -> None:
        diagnostic = about_file(code, self._folder.root / name, message, fix)
        self._result.file_diagnostics.append(diagnostic)

    def _note(self, name: str, action: Action, data: bytes | None = None) -> None:
        path, diff = self._folder.root / name, ""
        if self._settings.diff and data is not None:
            with suppress(OSError):
                diff = _unified_diff(str(path), self._folder.read(name) or b"", data)
        self._result.changes.append(FileChange(path, action, diff))


def is_package_marker(name: str) -> bool:
    """Whether a file is the `__init__.py` of a folder of scripts."""
    return posixpath.basename(name) == _INIT and not name.startswith("addyrt/")


def _folders(name: str) -> list[str]:
    return [name.rsplit("/", depth)[0] for depth in range(1, name.count("/") + 1)]


def _cannot(verb: str, error: OSError) -> str:
    return f"cannot {verb} the file: {error.strerror}"


def _unified_diff(path: str, old: bytes, new: bytes) -> str:
    before, after = (
        [line.decode(errors="replace") for line in data.splitlines(keepends=True)]
        for data in (old.replace(b"\r\n", b"\n"), new)
    )
    return "".join(
        line if line.endswith("\n") else f"{line}\n\\ No newline at end of file\n"
        for line in difflib.unified_diff(before, after, path, path)
    )
