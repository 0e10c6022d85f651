"""Anonymous objects of one shape, and maps that serve as rows with constant keys."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import combinations
from typing import TYPE_CHECKING

from transpiler.analysis.infer.cells import Site, Struct
from transpiler.analysis.infer.heap import sites_of
from transpiler.analysis.resolve.facts import Facts
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

if TYPE_CHECKING:
    from transpiler.analysis.infer.solver import Solver

# What a `TypedDict` has too. The others may add, drop or convert keys.
_ROW_MEMBERS = frozenset(
    "size empty keys values entries each eachKey eachValue clone toString".split()
)


@dataclass
class _Uses:
    """What the program does with the maps of one site."""

    keys: dict[str, None] = field(default_factory=dict)  # written out
    optional: set[str] = field(default_factory=set)  # tested, or given a fallback
    displays: int = 0
    is_indexed: bool = False  # by a constant key
    is_listed: bool = False  # its keys or values are gone through
    has_computed_keys: bool = False
    is_table: bool = False  # it is used as no `TypedDict` can be

    def add(self, other: _Uses) -> None:
        self.keys |= other.keys
        self.optional |= other.optional
        self.displays += other.displays
        self.is_indexed |= other.is_indexed
        self.is_listed |= other.is_listed
        self.has_computed_keys |= other.has_computed_keys
        self.is_table |= other.is_table


def find_structs(solver: Solver) -> dict[Site, Struct]:
    if solver.is_disabled or solver.facts.is_snippet:
        return {}
    structs = [*_rows(solver), *_objects(solver)]
    return {site: struct for struct in structs for site in struct.sites}


def reconcile(solver: Solver) -> None:
    """Make what is known of each map and object agree with its annotation."""
    for struct in dict.fromkeys(solver.structs.values()):
        if struct.is_map:
            _share_columns(solver, struct)
    for site in [each for each in solver.sites.values() if each.is_public]:
        if site.kind == t.OBJECT.kinds:
            for cell in site.fields.values():
                solver.make_public(cell)
                solver.write(cell, t.NEVER if site in solver.structs else t.ANY)
        elif site.kind == t.MAP.kinds and site not in solver.structs:
            solver.unsure(site)
            solver.write(site.entries[None], site.items.type)


def _share_columns(solver: Solver, row: Struct) -> None:
    columns = {key: row.column(key).varying() for key in row.keys}
    others = row.other_columns
    for site in row.sites:
        for key, column in columns.items():
            solver.fill_column(site, key, column)
            solver.write(site.items, column)
        solver.write(site.keys, t.STRING)
        if site.is_public:
            solver.write(site.entries[None], others)
            solver.unsure(site, row.required)


def has_mixed_columns(sites: list[Site]) -> bool:
    """Whether the type of a value depends on its key, which `dict` cannot express."""
    columns = (
        cell.type for site in sites for cell in (*site.entries.values(), site.earlier)
    )
    return len({frozenset(t.families(each)) for each in columns if each}) > 1


def _rows(solver: Solver) -> Iterator[Struct]:
    if not solver.facts.nodes(n.MapDisplay):
        return
    uses, meetings = _map_uses(solver)
    by_layout: dict[object, Struct] = {}
    for sites in _groups(uses, meetings):
        is_draft = all(site.successor for site in sites)
        if is_draft or not _is_row(solver, sites, [uses[site] for site in sites]):
            continue
        keys = list(dict.fromkeys(key for site in sites for key in uses[site].keys))
        stored = {key for site in sites for key in _stored_keys(site)}
        keys += sorted(key for key in stored if key is not None and key not in keys)
        required = frozenset.intersection(*(site.sure_keys for site in sites))
        required = required.difference(*(uses[site].optional for site in sites))
        row = Struct(sites, keys, required)
        layout = required, frozenset((key, row.column(key).kinds) for key in keys)
        if by_layout.setdefault(layout, row) is not row:
            by_layout[layout].sites += sites
    yield from by_layout.values()


def _is_row(solver: Solver, sites: list[Site], uses: list[_Uses]) -> bool:
    stored = {key for site in sites for key in _stored_keys(site)}
    is_changeable = any(
        site.has_escaped or site.shrinks.type or site not in solver.displayed
        for site in sites
    )
    if (
        len(stored) + any(site.earlier.type for site in sites) < 2
        or is_changeable
        or any(x.is_table for x in uses)
    ):
        return False
    has_other_keys = None in stored or any(site.earlier.type for site in sites)
    if has_other_keys or any(each.has_computed_keys for each in uses):
        # As a `dict` that Python can pass, all its columns would have one type.
        keys = t.join(site.keys.type for site in sites)
        is_public = any(site.is_public for site in sites) and keys.within(t.STRING)
        is_indexed = any(each.is_indexed for each in uses)
        return is_public and is_indexed and has_mixed_columns(sites)
    if stored.difference(*(each.keys for each in uses)):
        return False
    if has_mixed_columns(sites):
        return True
    # `dict` can say all there is to say, so it takes more to show that it is a record.
    is_record = len(stored) > 2 or sum(each.displays for each in uses) > 1
    is_indexed = any(each.is_indexed for each in uses)
    return is_record and is_indexed and not any(each.is_listed for each in uses)


def _groups(
    sites: Iterable[Site], meetings: Iterable[frozenset[Site]]
) -> list[list[Site]]:
    """Sites that need one annotation: they meet, and their keys are not all different."""
    group_of = {site: [site] for site in sites}

    def unite(one: Site, other: Site) -> None:
        small, large = sorted((group_of[one], group_of[other]), key=len)
        if small is not large:
            large += small
            group_of.update(dict.fromkeys(small, large))

    stored = {site: _stored_keys(site) for site in group_of}
    for meeting in meetings:
        first_with: dict[frozenset[str | None], Site] = {}
        for site in meeting:
            unite(site, first_with.setdefault(stored[site], site))
        for mine, theirs in combinations(first_with, 2):
            if not (mine and theirs) or mine & theirs or None in mine | theirs:
                unite(first_with[mine], first_with[theirs])
    groups = {id(group): group for group in group_of.values()}
    return [sorted(group, key=hash) for group in groups.values()]


def _stored_keys(site: Site) -> frozenset[str | None]:
    return frozenset(key for key, cell in site.entries.items() if cell.type)


def _map_uses(solver: Solver) -> tuple[dict[Site, _Uses], list[frozenset[Site]]]:
    """What is done with each site, and the sets of sites that one place may hold."""
    shared: dict[frozenset[Site], _Uses] = defaultdict(_Uses)
    maps = [
        (node, value)
        for node, value in solver.types.items()
        if value.has(t.MAP) and isinstance(node, n.Expr)
    ]
    # Displays go first, since they give the keys their order.
    for node, value in sorted(maps, key=lambda x: not isinstance(x[0], n.MapDisplay)):
        _note_use(solver.facts, node, shared[frozenset(sites_of(value.only(t.MAP)))])
    cells = [
        cell for x in solver.sites.values() for cell in (x.items, *x.fields.values())
    ]
    for cell in (*cells, *solver.field_cells.values(), *solver.variables.values()):
        sites = sites_of(cell.type.only(t.MAP))
        shared.setdefault(frozenset(x for x in sites if not x.successor), _Uses())
    uses: dict[Site, _Uses] = defaultdict(_Uses)
    for meeting, common in shared.items():
        for site in sorted(meeting, key=hash):
            uses[site].add(common)
    for draft in solver.sites.values():  # each comes before its successor
        if draft.successor:
            before, after = uses[draft], uses[draft.successor]
            after.keys = before.keys | after.keys
            after.displays += before.displays
    return uses, list(shared)


def _text(key: n.Expr) -> str | None:
    return key.value if isinstance(key, n.Literal) and key.kind == "string" else None


def _note_use(facts: Facts, node: n.Expr, uses: _Uses) -> None:
    def mention(key: n.Expr, is_optional: bool = False) -> None:
        if (text := _text(key)) is None:
            uses.has_computed_keys = True
            uses.is_table |= isinstance(facts.parent_of[key], n.Entry)
        else:
            uses.keys[text] = None
            uses.optional.update([text] if is_optional else [])

    if isinstance(node, n.MapDisplay):
        uses.displays += 1
        for entry in node.entries:
            mention(entry.key)
    match user := facts.parent_of.get(node):
        case n.Index(owner=owner, index=key) if owner is node:
            uses.is_indexed |= _text(key) is not None
            mention(key, _expects_null(facts, user))
        case n.Binary(op="contains", left=owner, right=key) | n.Binary(
            op="in" | "not in", left=key, right=owner
        ) if (owner is node):
            mention(key, True)
        case n.Attribute(name=name):
            uses.is_listed = True
            uses.is_table |= name not in _ROW_MEMBERS
        case n.ForEach(source=source) | n.Item(spread=True, value=source):
            uses.is_listed |= source is node


def _expects_null(facts: Facts, node: n.Expr) -> bool:
    """Whether the script allows for a value, or a variable that it is put in, being null."""
    match facts.parent_of[node]:
        case n.Assign(op="", target=n.Name() as target) | n.Declarator(target=target):
            symbol = facts.symbol_of.get(target)
            reads = symbol.reads if symbol else ()
            return any(tests_for_null(facts, use.node) for use in reads)
    return tests_for_null(facts, node)


def tests_for_null(facts: Facts, node: n.Node) -> bool:
    match facts.parent_of[node]:
        case n.Binary(op="??" | "||", left=first) | n.Assign(op="??", target=first):
            return first is node
        case n.Binary(op="==" | "!=" | "===" | "!==", left=left, right=right):
            other = right if left is node else left
            return isinstance(other, n.Literal) and other.kind == "null"
        case (
            n.Attribute(optional=True) | n.Index(optional=True) | n.Slice(optional=True)
        ):
            return True
        case n.Is(pattern=pattern):
            return any(map(is_null_pattern, n.walk(pattern)))
        case n.SwitchExpr(arms=arms):
            return any(is_null_pattern(x) for arm in arms for x in n.walk(arm.pattern))
    return False


def is_null_pattern(node: n.Node) -> bool:
    match node:
        case n.ValuePattern(value=n.Literal(kind="null")) | n.TypePattern(
            type_name="void"
        ):
            return True
    return False


def _objects(solver: Solver) -> Iterator[Struct]:
    orders: dict[Site, dict[tuple[str, ...], None]] = defaultdict(dict)
    for node, _ in solver.facts.nodes(n.ObjectDisplay):
        for site in sites_of(solver.types.get(node, t.NEVER)):
            orders[site][tuple(each.name for each in node.fields)] = None
    for site, (first, *others) in orders.items():
        added = [x for x, cell in site.fields.items() if cell.type and x not in first]
        # The text of an object lists its fields in the order in which it got them.
        shows_order = others and site.is_spelt
        if (first or added) and not (
            site.has_escaped or shows_order or "field" in added
        ):
            yield Struct([site], [*first, *added], frozenset(first))
