"""Edits that merge cleanly and still break: they use what the update takes away.

A line that calls `bump(x)` is far from the line that makes `bump` take a `Ref`, or in
another file. So three states of a program are compared: as it was, as it is generated,
and as it would be. Each line must still find what it was written for.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from difflib import SequenceMatcher
from functools import cache
from typing import NamedTuple

from transpiler.batch.outline import MEMBER, Outline, Signature, Use, outline_of


class Versions(NamedTuple):
    """The text of one module in each state. None where it does not exist."""

    before: bytes | None
    generated: bytes | None
    after: bytes | None


class Clash(NamedTuple):
    module: str
    home: str  # the module that defines the name, if that is known
    line: int  # in the file as it is, or 1 for a line that the update adds
    text: str
    message: str


class _State:
    def __init__(
        self, texts: Mapping[str, bytes | None], read: Callable[[bytes], Outline]
    ) -> None:
        self._texts = {name: text for name, text in texts.items() if text is not None}
        self._known = texts.keys()
        self.outlines = {name: read(text) for name, text in self._texts.items()}
        self._members = {m for each in self.outlines.values() for m in each.members}
        self._signatures: dict[tuple[str, str], set[Signature]] = defaultdict(set)
        for module, outline in self.outlines.items():
            for name, signature in outline.signatures:
                home = MEMBER if name in outline.members else module
                self._signatures[home, name].add(signature)

    def lines(self, module: str) -> list[bytes]:
        return [line.strip() for line in self._texts.get(module, b"").splitlines()]

    def signatures(self, module: str, use: Use) -> set[Signature]:
        return self._signatures[use.home or module, use.name]

    def defines(self, module: str, use: Use) -> bool:
        if use.home == MEMBER:
            return use.name in self._members
        if (home := use.home or module) not in self._known:
            return True  # another library's business
        outline = self.outlines.get(home)
        return outline is not None and (not use.name or use.name in outline.names)


def find_clashes(modules: Mapping[str, Versions]) -> Iterator[Clash]:
    """`modules` are those of one program, by name."""
    read = cache(outline_of)
    before, generated, after = (
        _State({name: texts[state] for name, texts in modules.items()}, read)
        for state in range(3)
    )
    for module, outline in after.outlines.items():
        lines = after.lines(module)
        old, new = set(before.lines(module)), set(generated.lines(module))
        for use in outline.uses:
            line = lines[use.line - 1]
            is_yours = line not in new
            if not is_yours and line in old:
                continue  # neither side has touched it, so each has allowed for it
            author = before if is_yours else generated  # what the line was written for
            if author.defines(module, use) and not after.defines(module, use):
                change = "removes or renames"
            elif use.is_call and _differ(author, after, module, use):
                change = "changes the parameters of"
            else:
                continue
            user, changer = ("your edit", "the update")[:: 1 if is_yours else -1]
            message = f"{changer} {change} `{use.name or use.home}`, which {user} uses"
            place = _place_in(before.lines(module), lines, use.line)
            yield Clash(module, use.home, place, line.decode(errors="replace"), message)


def _place_in(old: list[bytes], new: list[bytes], number: int) -> int:
    for block in SequenceMatcher(None, old, new).get_matching_blocks():
        if block.b < number <= block.b + block.size:
            return number - block.b + block.a
    return 1


def _differ(author: _State, after: _State, module: str, use: Use) -> bool:
    expected, found = author.signatures(module, use), after.signatures(module, use)
    fits = (new.replaces(old) for old in expected for new in found)
    return bool(expected and found) and not any(fits)
