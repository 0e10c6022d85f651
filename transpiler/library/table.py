"""Finding the rows for an operator, function or member."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from transpiler.library.rows import ResourceType, Role, Row
from transpiler.types.lattice import Type


class Table:
    """The rows of one dialect."""

    def __init__(
        self,
        rows: Iterable[Row],
        classes: Iterable[str] = ("Exception", "Record"),
        retired: Iterable[str] = (),
        replaced: Iterable[str] = (),
    ) -> None:
        self.rows = tuple(rows)
        self.classes = frozenset(classes)  # the built-in ones that a script can extend
        self.retired = frozenset(retired)  # names and members that only 0.9.9 has
        self.replaced = frozenset(replaced)  # names that come from `addyrt.legacy`
        self._by_name: dict[tuple[Role, str], list[Row]] = defaultdict(list)
        for row in self.rows:
            self._by_name[row.role, row.name].append(row)

    def named(self, role: Role, name: str) -> Sequence[Row]:
        return self._by_name.get((role, name), ())

    def find(self, role: Role, name: str) -> Row | None:
        """The row of an operation that has no receiver."""
        return next(iter(self.named(role, name)), None)

    def require(self, role: Role, name: str) -> Row:
        return self._by_name[role, name][0]

    def members(self, role: Role, name: str, receiver: Type) -> list[tuple[Row, Type]]:
        """Each row that the known kinds of a receiver reach, with its share of them."""
        found = []
        for row in self.named(role, name):
            share = receiver if row.receiver.is_unknown else receiver.only(row.receiver)
            if row.receiver.refs:  # a member of certain resource types
                refs = share.refs & row.receiver.refs
                share = Type(share.kinds if refs else 0, refs)
            if share:
                found.append((row, share))
        return found

    def resource_types(self) -> set[ResourceType]:
        refs = (ref for row in self.rows for ref in row.receiver.refs)
        return {ref for ref in refs if isinstance(ref, ResourceType)}
