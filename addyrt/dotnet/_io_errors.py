"""The names that .NET gives to failures of the file system."""

from __future__ import annotations

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from addyrt._errors import ARGUMENT, ScriptError
from addyrt._text import to_text

IO = "IOException"
FILE_NOT_FOUND = "FileNotFoundException"
DIRECTORY_NOT_FOUND = "DirectoryNotFoundException"
UNAUTHORIZED = "UnauthorizedAccessException"
NOT_SUPPORTED = "NotSupportedException"
DISPOSED = "ObjectDisposedException"
END_OF_STREAM = "EndOfStreamException"
_NAME_TOO_LONG = 206  # Windows' own code, which Python takes for a missing file


def as_path(value: Any) -> str:
    path = os.fspath(value) if isinstance(value, os.PathLike) else to_text(value)
    if not path or "\0" in path:
        raise ScriptError(f"{path!r} is not a path", ARGUMENT)
    return path


def _name_of(error: OSError, missing: str) -> str:
    windows_code = getattr(error, "winerror", None)
    if error.errno == errno.ENAMETOOLONG or windows_code == _NAME_TOO_LONG:
        return "PathTooLongException"
    if sys.platform == "win32" and isinstance(error, PermissionError):
        from addyrt.dotnet._win32 import is_in_use

        paths = filter(None, (error.filename, error.filename2))
        if any(is_in_use(str(path)) and not os.path.isdir(path) for path in paths):
            return IO
    if isinstance(error, FileNotFoundError):
        folder = os.path.dirname(error.filename2 or error.filename or "")
        return missing if os.path.isdir(folder or os.curdir) else DIRECTORY_NOT_FOUND
    if isinstance(error, NotADirectoryError):
        return DIRECTORY_NOT_FOUND
    if isinstance(error, PermissionError | IsADirectoryError):
        return UNAUTHORIZED
    return IO


@contextmanager
def named_errors(missing: str = FILE_NOT_FOUND) -> Iterator[None]:
    """Turn an `OSError` into a script's error. `missing` names an absent path's."""
    try:
        yield
    except ScriptError:  # it has its name, and may be an `OSError` too
        raise
    except OSError as error:
        reason = error.strerror or str(error)
        message = f"{reason}: {error.filename}" if error.filename else reason
        raise ScriptError(message, _name_of(error, missing)) from error
