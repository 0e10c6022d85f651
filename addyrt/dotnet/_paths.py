"""`System.IO.Path`."""

from __future__ import annotations

import os
from typing import Any

from addyrt._text import to_text
from addyrt.dotnet._arguments import spread
from addyrt.dotnet._io_errors import as_path

__all__ = ["Path"]


def _split_extension(path: Any) -> tuple[str, str]:
    """What is before the last dot of the name, and what is after it."""
    text = to_text(path)
    if "." not in os.path.basename(text):
        return text, ""
    stem, _, extension = text.rpartition(".")
    return stem, extension


class Path:
    """Paths as text. Unlike in `os.path`, ".profile" is all extension."""

    @staticmethod
    def combine(*parts: Any) -> str:
        """Join the parts that are not empty; a rooted one starts afresh."""
        return os.path.join("", *filter(None, map(to_text, spread(parts))))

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
        folder = os.path.dirname(text)
        return None if folder == text else folder

    @staticmethod
    def is_path_rooted(path: Any) -> bool:
        """Whether it starts at a root."""
        return os.path.isabs(to_text(path))

    @staticmethod
    def get_full_path(path: Any) -> str:
        """The absolute path, which keeps a final separator."""
        text = as_path(path)
        full = os.path.abspath(text)
        return os.path.join(full, "") if text.endswith(os.sep) else full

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
