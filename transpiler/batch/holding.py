"""Which files must change together.

Running a module loads all that it imports, and those were generated for one another.
So among the files that any one module loads, all the changes are made or none is.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator

from transpiler.analysis.resolve.imports import split_programs


class Ties:
    """The imports among the modules, before and after an update."""

    def __init__(self) -> None:
        self._loads: dict[str, list[str]] = defaultdict(list)  # either way
        self._libraries: dict[str, list[str]] = defaultdict(list)  # afterwards
        self._importers: dict[str, list[str]] = defaultdict(list)  # likewise

    def add(
        self, node: str, *, before: Iterable[str] = (), after: Iterable[str] = ()
    ) -> None:
        self._loads[node] += before
        for library in after:
            self._loads[node].append(library)
            self._libraries[node].append(library)
            self._importers[library].append(node)

    def needed(self, made: Iterable[str], changing: Collection[str]) -> dict[str, str]:
        """The changes that must be made if some are."""
        return self._spread(made, changing, self._libraries)

    def held(self, stuck: Iterable[str], changing: Collection[str]) -> dict[str, str]:
        """The changes that must wait if some do. What waits keeps its old imports."""
        return self._spread(stuck, changing, self._loads)

    def _spread(
        self,
        starts: Iterable[str],
        changing: Collection[str],
        loads: dict[str, list[str]],
    ) -> dict[str, str]:
        """Each changing module that is tied to one of the starts, and that start."""
        causes = {start: start for start in starts}
        queue = list(causes)
        climbed: set[str] = set()
        descended: set[str] = set()
        for node in queue:  # grows
            for importer in _reach(node, self._importers, climbed):
                for other in _reach(importer, loads, descended):
                    if other in changing and other not in causes:
                        causes[other] = causes[node]
                        queue.append(other)
        return causes

    def groups(self) -> list[list[str]]:
        """The sets of modules that have nothing to do with one another."""
        nodes = dict.fromkeys(
            n for k, found in self._loads.items() for n in (k, *found)
        )
        return split_programs(list(nodes), lambda node: self._loads.get(node, ()))


def _reach(start: str, edges: dict[str, list[str]], seen: set[str]) -> Iterator[str]:
    pending = [start]
    while pending:
        if (node := pending.pop()) not in seen:
            seen.add(node)
            yield node
            pending += edges.get(node, ())
