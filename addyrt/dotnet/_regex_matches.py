"""What a `Regex` finds."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from addyrt._errors import ScriptError
from addyrt._text import to_text
from addyrt.dotnet._collections import Enumerable
from addyrt.dotnet._resource import Resource, reading

if TYPE_CHECKING:
    from addyrt.dotnet._regex import Regex

__all__ = ["Capture", "Group", "GroupCollection", "Match"]

NAMESPACE = "System.Text.RegularExpressions"


class Capture(Resource, name=f"{NAMESPACE}.Capture"):
    """A part of the text that was searched."""

    def __init__(self, value: str, index: int) -> None:
        self._value, self._index = value, index

    def __str__(self) -> str:
        return self._value

    value: str = reading(str, "Its text.")
    index: int = reading(lambda self: self._index, "Where it starts.")
    length: int = reading(lambda self: len(self._value), "How long it is.")


class Group(Capture, name=f"{NAMESPACE}.Group"):
    """What a group captured last. Its text is empty if it captured nothing."""

    def __init__(self, match: Match, name: str) -> None:
        self._match, self._name = match, name
        found, self._places = match._found, match._regex._expression.groups.get(
            name, []
        )
        last = max(reversed(self._places), key=found.end, default=0) if found else 0
        self._success = bool(found and self._places and found[last] is not None)
        if found and self._success:
            super().__init__(found[last], match._offset + found.start(last))
        else:
            super().__init__("", 0)

    name: str = reading(lambda self: self._name, "Its name, or else its number.")
    success: bool = reading(lambda self: self._success, "Whether it captured anything.")

    @property
    def captures(self) -> Enumerable[Capture]:
        """All that it captured, if it is repeated. This needs the `regex` package."""
        match, spans = self._match, []
        if (found := match._found) and self._success:
            engine, backwards = (
                match._regex._expression._extended,
                match._regex.right_to_left,
            )
            limits = (0, found.end()) if backwards else (found.start(),)
            again = engine.search(found.string, *limits)
            spans = sorted(s for place in self._places for s in again.spans(place))
            spans = spans[::-1] if backwards else spans
        text = found.string if found else ""
        captures = [Capture(text[a:b], match._offset + a) for a, b in spans]
        return Enumerable(lambda: captures)


class Match(Group, name=f"{NAMESPACE}.Match"):
    """The result of a search, also of one that failed."""

    def __init__(
        self, regex: Regex, found: re.Match[str] | None, offset: int = 0
    ) -> None:
        self._regex, self._found, self._offset = regex, found, offset
        super().__init__(self, "0")

    @property
    def groups(self) -> GroupCollection:
        """Its groups, by number and by name."""
        return GroupCollection(self)

    def next_match(self) -> Match:
        """The match that follows it."""
        following = self._found and self._regex._after(self._found)
        return Match(self._regex, following, self._offset)

    def result(self, replacement: Any) -> str:
        """A text such as "$2, $1", filled with its groups."""
        if not self._found:
            raise ScriptError("the search found nothing", "NotSupportedException")
        return self._regex._expander(to_text(replacement))(self._found)


class GroupCollection(Resource, name=f"{NAMESPACE}.GroupCollection"):
    """The groups of a match. One that does not exist reads as one that failed."""

    def __init__(self, match: Match) -> None:
        self._match = match
        self._names = match._regex._names() if match.success else {0: "0"}

    def __getitem__(self, key: Any) -> Group:
        name = to_text(key)
        name = self._names.get(int(name), "") if name.isdecimal() else name
        return Group(self._match, name if self.contains_key(name) else "")

    def __iter__(self) -> Iterator[Group]:
        return (Group(self._match, name) for name in self.keys)

    count: int = reading(
        lambda self: len(self._names), "How many, with the whole match."
    )

    @property
    def keys(self) -> Enumerable[str]:
        """The names of the groups."""
        return Enumerable(self._names.values)

    def contains_key(self, name: Any) -> bool:
        """Whether the pattern has a group of this name."""
        return to_text(name) in self._names.values()
