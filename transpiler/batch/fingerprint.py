"""Digests that tell whether something has changed since the last run."""

import hashlib
import os
import re
from collections.abc import Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path

# Caches, and what building addyrt alone takes and leaves.
_NOT_OF_THE_PACKAGE = re.compile(r"/\.|\.pyc$|^addyrt/(pyproject\.toml$|dist/)")


def file_digest(data: bytes) -> str:
    """The SHA-256 of a file. Line ends that version control has changed are no edit."""
    return hashlib.sha256(data.replace(b"\r\n", b"\n")).hexdigest()


def file_text(data: bytes) -> str:
    """A file's text with plain line ends. Bytes that are not UTF-8 survive in it."""
    return data.replace(b"\r\n", b"\n").decode(errors="surrogateescape")


def fingerprint(*facts: object) -> str:
    """A short digest of plain values and of this addy2py."""
    return hashlib.sha256(ascii((_tool(), facts)).encode()).hexdigest()[:24]


def package_folder(name: str) -> Path:
    """Where a package is installed, found without importing it."""
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"addy2py needs {name}, which is not installed")
    return Path(spec.origin).parent


def package_files(name: str) -> Iterator[tuple[str, bytes]]:
    """The files of a package, by their paths from the folder that holds it."""
    root = package_folder(name)
    for folder, below, files in os.walk(root):
        below[:] = sorted(each for each in below if each != "__pycache__")
        start = Path(folder).relative_to(root.parent).as_posix()
        for file in sorted(files):
            if not _NOT_OF_THE_PACKAGE.search(path := f"{start}/{file}"):
                yield path, Path(folder, file).read_bytes()


@cache
def _tool() -> str:
    """Everything that decides the output: our own code, and the formatter's version."""
    digest = hashlib.sha256()
    for name in ("transpiler", "addyrt"):
        for _, data in package_files(name):
            digest.update(data)
    for name in ("black", "libcst"):  # importlib.metadata would double the start-up
        for path in sorted(package_folder(name).parent.glob(f"{name}-*-info")):
            digest.update(path.name.encode())
    return digest.hexdigest()
