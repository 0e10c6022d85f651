"""`System.Version`."""

from __future__ import annotations

from typing import Any

from addyrt._errors import ARGUMENT, ScriptError
from addyrt._refs import Ref
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_count, as_integer
from addyrt.dotnet._convert import Int32
from addyrt.dotnet._number_parsing import try_parse
from addyrt.dotnet._resource import Value, reading

__all__ = ["Version"]

_MOST_PARTS = 4


class Version(Value, name="System.Version"):
    """Two to four numbers, from a text such as "1.10.0" or one by one."""

    def __init__(self, *parts: Any) -> None:
        if len(parts) == 1:
            pieces = to_text(parts[0]).split(".")
            if not 2 <= len(pieces) <= _MOST_PARTS:
                raise ScriptError("a version has two to four numbers", ARGUMENT)
            parts = tuple(map(Int32.parse, pieces))
        self._parts = tuple(as_count(part, "a version") for part in parts or (0, 0))

    @staticmethod
    def try_parse(text: Any, result: Ref[Any]) -> bool:
        """Whether the text is a version. `result` gets it, or else None."""
        return try_parse(Version, text, result, None)

    def _key(self) -> tuple[int, ...]:
        return (*self._parts, -1, -1)[:_MOST_PARTS]

    def _for_bridge(self) -> tuple[str, tuple[Any, ...]]:
        return self._full_name, (str(self),)

    def __str__(self) -> str:
        return self.to_string()

    major: int = reading(lambda self: self._key()[0], "The first number.")
    minor: int = reading(lambda self: self._key()[1], "The second number.")
    build: int = reading(lambda self: self._key()[2], "The third number, or -1.")
    revision: int = reading(lambda self: self._key()[3], "The fourth number, or -1.")

    def compare_to(self, other: Any) -> int:
        """-1, 0 or 1. A missing number is less than 0, so 1.2 comes before 1.2.0."""
        return self._compared(other)

    def to_string(self, count: Any = "") -> str:
        """Its numbers, or the first `count` of them, with dots between."""
        shown = len(self._parts) if isinstance(count, str) else as_integer(count)
        if not 0 <= shown <= len(self._parts):
            raise ScriptError(f"the version has {len(self._parts)} numbers", ARGUMENT)
        return ".".join(map(str, self._parts[:shown]))
