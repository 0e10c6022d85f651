"""`System.IO.Path`."""

from __future__ import annotations

import os
import re
from typing import Any

from addyrt._errors import ARGUMENT, ScriptError
from addyrt._text import to_text
from addyrt.dotnet._arguments import spread
from addyrt.dotnet._io_errors import as_path

__all__ = ["Path"]

_WINDOWS_ROOT = re.compile(
    r"""\\\\[?.]\\(?:UNC\\[^\\]*(?:\\[^\\]*)?|[^\\]*\\?)  # a device
    | \\\\[^\\]*(?:\\[^\\]*)? | [A-Za-z]:\\? | \\?""",
    re.VERBOSE,
)
_CONTROLS = "".join(map(chr, range(1, 32)))


def _is_windows() -> bool:
    return os.sep == "\\"


def _separators() -> str:
    return f"{os.sep}/"


def _root_length(path: str) -> int:
    if not _is_windows():
        return int(path.startswith("/"))
    root = _WINDOWS_ROOT.match(path.replace("/", "\\"))
    return root.end() if root else 0


def _normalized(path: str) -> str:
    """With the system's separator, and no two together but at the start of a share."""
    start = "(?!^)" if _is_windows() else ""
    run = f"{start}{re.escape(os.sep)}+"
    return re.sub(run, lambda _: os.sep, path.replace("/", os.sep))


def _split_extension(path: Any) -> tuple[str, str]:
    """What is before the last dot of the name, and what is after it."""
    text = to_text(path)
    if "." not in os.path.basename(text):
        return text, ""
    stem, _, extension = text.rpartition(".")
    return stem, extension


class Path:
    """Paths as text.

    Unlike in `os.path`, ".profile" is all extension, and "C:" and "a" make `C:\\a`.
    """

    @staticmethod
    def combine(*parts: Any) -> str:
        """Join the parts that are not empty; a rooted one starts afresh."""
        texts = [to_text(part) for part in spread(parts)]
        roots = [place for place, text in enumerate(texts) if _root_length(text)]
        return Path.join(texts[max(roots, default=0) :])

    @staticmethod
    def join(*parts: Any) -> str:
        """Join the parts that are not empty, with a separator where there is none."""
        whole = ""
        for text in filter(None, map(to_text, spread(parts))):
            is_apart = whole[-1:] in _separators() or text[0] in _separators()
            whole += text if is_apart else os.sep + text
        return whole

    @staticmethod
    def exists(path: Any) -> bool:
        """Whether there is such a file or folder."""
        return os.path.lexists(to_text(path))

    @staticmethod
    def get_file_name(path: Any) -> str:
        """What follows the last separator."""
        return os.path.basename(to_text(path))

    @staticmethod
    def get_file_name_without_extension(path: Any) -> str:
        """The name up to its last dot."""
        return os.path.basename(_split_extension(path)[0])

    @staticmethod
    def get_extension(path: Any) -> str:
        """The name from its last dot on, unless that ends it."""
        extension = _split_extension(path)[1]
        return extension and f".{extension}"

    @staticmethod
    def has_extension(path: Any) -> bool:
        """Whether something follows the last dot of the name."""
        return bool(_split_extension(path)[1])

    @staticmethod
    def change_extension(path: Any, extension: Any) -> str:
        """The path with another extension, which need not start with a dot."""
        if not to_text(path):
            return ""
        return f"{_split_extension(path)[0]}.{to_text(extension).removeprefix('.')}"

    @staticmethod
    def get_directory_name(path: Any) -> str | None:
        """What precedes the last separator; None for a root or an empty path."""
        text = to_text(path)
        if len(text) <= (root := _root_length(text)):
            return None
        folder = text[root : max(0, *map(text.rfind, _separators()))]
        return _normalized(text[:root] + folder.rstrip(_separators()))

    @staticmethod
    def get_path_root(path: Any) -> str | None:
        """Its drive, share or first separator, if it has one; None for an empty path."""
        text = to_text(path)
        return _normalized(text[: _root_length(text)]) if text else None

    @staticmethod
    def is_path_rooted(path: Any) -> bool:
        """Whether it starts with a separator or, on Windows, with a drive."""
        return bool(_root_length(to_text(path)))

    @staticmethod
    def is_path_fully_qualified(path: Any) -> bool:
        """Whether it depends on neither the working directory nor the current drive."""
        root = (text := to_text(path))[: _root_length(text)]
        return len(root) > 1 and root[1:] != ":" if _is_windows() else bool(root)

    @staticmethod
    def ends_in_directory_separator(path: Any) -> bool:
        """Whether its last character is a separator."""
        return to_text(path).endswith(tuple(_separators()))

    @staticmethod
    def trim_ending_directory_separator(path: Any) -> str:
        """The path without one final separator, unless it is a root."""
        is_root = _root_length(text := to_text(path)) == len(text)
        return (
            text[:-1]
            if Path.ends_in_directory_separator(text) and not is_root
            else text
        )

    @staticmethod
    def get_full_path(path: Any, base: Any = None) -> str:
        """The absolute path, from `base` if that is given. It keeps a final separator."""
        if base is not None and not Path.is_path_fully_qualified(base):
            raise ScriptError(f"{to_text(base)!r} is not a full path", ARGUMENT)
        text = as_path(
            path if base is None else os.path.join(to_text(base), to_text(path))
        )
        full = os.path.abspath(text if _is_windows() else _normalized(text))
        return (
            os.path.join(full, "") if Path.ends_in_directory_separator(text) else full
        )

    @staticmethod
    def get_relative_path(start: Any, path: Any) -> str:
        """The way from a folder to a path; its full path if that is on another drive."""
        folder, full = Path.get_full_path(start), Path.get_full_path(path)
        try:
            way = os.path.relpath(full, folder)
        except ValueError:
            return full
        has_name = os.path.basename(way) not in (os.curdir, os.pardir)
        return way + os.sep if has_name and full.endswith(os.sep) else way

    @staticmethod
    def get_invalid_file_name_chars() -> str:
        """The characters that a name cannot have on this system."""
        return f'"<>|\0{_CONTROLS}:*?\\/' if _is_windows() else "\0/"

    @staticmethod
    def get_invalid_path_chars() -> str:
        """The characters that a path cannot have on this system."""
        return f"|\0{_CONTROLS}" if _is_windows() else "\0"

    @staticmethod
    def get_random_file_name() -> str:
        """Eight random letters or digits, a dot and three more."""
        from base64 import b32encode

        letters = b32encode(os.urandom(10)).decode().lower()
        return f"{letters[:8]}.{letters[8:11]}"

    @staticmethod
    def get_temp_path() -> str:
        """The folder for temporary files, with a final separator."""
        import tempfile

        return os.path.join(tempfile.gettempdir(), "")

    @staticmethod
    def get_temp_file_name() -> str:
        """Create an empty temporary file, and give its path."""
        import tempfile

        descriptor, path = tempfile.mkstemp(".tmp")
        os.close(descriptor)
        return path
