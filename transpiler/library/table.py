"""Finding the rows for an operator, function or member."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from transpiler.library import formats
from transpiler.library.rows import Role, Row, World
from transpiler.types.lattice import Type

Hole = Callable[[World, Type, str, int | None], formats.NativeHole]


@dataclass(frozen=True)
class Traits:
    """The rules of a dialect that are not those of one operation."""

    hole: Hole = formats.hole  # how a value becomes text
    joined_hole: Hole | None = None  # how an operand of string `+` does, if otherwise
    calls_parent_implicitly: bool = True  # for a constructor without `: super(...)`
    spreads_last_list: bool = False  # a lone list for a variadic parameter is that list
    engine_uses_equals: bool = True  # `==`, searches and keys call the overrides
    with_copies_any_object: bool = False
    loops_follow_changes: bool = False  # `foreach` over a list walks a live index
    orders_text_by_code: bool = True
    truncates_longs: bool = False  # `/` of a long drops the remainder
    has_tuples: bool = True
    has_typed_reflection: bool = True  # its descriptions have the members of 1.1
    has_blank_origins: bool = False  # an error not yet thrown has line 0 and source ""


class Table:
    """The rows of one dialect."""

    def __init__(
        self,
        rows: Iterable[Row],
        classes: Iterable[str] = ("Exception", "Record"),
        retired: Iterable[str] = (),
        replaced: Iterable[str] = (),
        traits: Traits | None = None,
    ) -> None:
        self.rows = tuple(rows)
        self.classes = frozenset(classes)  # the built-in ones that a script can extend
        self.retired = frozenset(retired)  # names and members that only 0.9.9 has
        self.replaced = frozenset(replaced)  # names that come from `addyrt.legacy`
        self.traits = traits or Traits()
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
