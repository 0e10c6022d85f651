"""Listing a folder with Windows' wildcards, which .NET uses on every system."""

from __future__ import annotations

import os
import re
import sys
from collections import deque
from typing import Any

from addyrt._errors import ARGUMENT, ScriptError
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_member, numbered
from addyrt.dotnet._io_errors import DIRECTORY_NOT_FOUND, as_path, named_errors
from addyrt.dotnet._paths import Path

_DEPTHS = numbered("TopDirectoryOnly AllDirectories")
_PIECE = re.compile(r"\*\.$|\.(?=[*?])|.", re.DOTALL)
_WILDCARDS = {
    "*": ".*",
    "?": r"(?:[^.]|(?=\.|$))",  # it may be nothing before a dot or at the end
    "*.": r"(?:.*\.|[^.]*)",  # a name with no extension
}


def _matcher(pattern: str) -> re.Pattern[str]:
    def piece(found: re.Match[str]) -> str:
        if found[0] == "." and pattern[found.end() : found.end() + 1] in ("*", "?"):
            return r"(?:\.|$)"
        return _WILDCARDS.get(found[0]) or re.escape(found[0])

    ignores_case = sys.platform in ("win32", "darwin")
    text = ".*" if pattern in ("", ".") else _PIECE.sub(piece, pattern)
    return re.compile(text, re.DOTALL | (re.IGNORECASE if ignores_case else 0))


def listing(path: Any, pattern: Any, depth: Any, folders: bool | None) -> list[str]:
    """The paths of the folders, of the files, or for None of both."""
    is_deep = as_member(depth, _DEPTHS) == "AllDirectories"
    if Path.is_path_rooted(pattern):
        raise ScriptError(f"the pattern {to_text(pattern)!r} has a root", ARGUMENT)
    below, wanted = os.path.split(to_text(pattern))
    matches = _matcher(wanted).fullmatch
    found, waiting = [], deque([Path.join(as_path(path), below)])
    while waiting:
        with named_errors(DIRECTORY_NOT_FOUND), os.scandir(waiting.popleft()) as listed:
            entries = sorted(listed, key=lambda entry: os.path.normcase(entry.name))
        for entry in entries:
            if folders in (None, entry.is_dir()) and matches(entry.name):
                found.append(entry.path)
            if is_deep and entry.is_dir(follow_symlinks=False):
                waiting.append(entry.path)
    return found
