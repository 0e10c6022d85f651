"""Keys, the order of sets and maps, and the members of collections."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from transpiler.analysis.infer.cells import Site
from transpiler.analysis.infer.heap import sites_of
from transpiler.analysis.typed.differences.survey import Check, Survey
from transpiler.codes import differences
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_HASHED = t.SET | t.MAP
_HASHED_APART = (t.INTEGER | t.BOOL, t.FLOAT, t.DECIMAL, t.RATIONAL)
_MAX_NESTING = 4  # a list's type can contain itself
_BY_KEY = ("add", "remove", "get", "update", "apply")
_IN_ORDER = ("each", "eachKey", "eachValue", "first", "aggregate", "select")
_VIEWS = ("keys", "values", "entries")
_CALLING = (
    *("each", "all", "any", "first", "last", "findIndex", "findLastIndex"),
    *("where", "select", "groupBy"),
)


def _keys_of(s: Survey, value: Type) -> Type:
    return s.solver.keys(value.only(_HASHED))


def keyed_uses(s: Survey) -> Iterator[tuple[n.Node, Type, n.Expr | None]]:
    """Where keys are hashed: the node, the set or map, and the key if there is just one."""
    for index in s.nodes(n.Index):
        yield index, s.type_of(index.owner).only(t.MAP), index.index
    for node, _, container, sought in s.searches():
        yield node, s.type_of(container).only(_HASHED), sought
    for call in s.methods(*_BY_KEY, "containsKey", on=_HASHED):
        yield call.node, s.type_of(call.receiver), next(iter(call.args), None)
    for site, birth in s.timeline.births.items():
        if site.kind & _HASHED.kinds and not _is_copy_of_keys(birth):
            yield birth, t.referring_to(site), None


def _is_copy_of_keys(node: n.Node) -> bool:
    return isinstance(node, n.Attribute) and node.name in ("keys", "entries")


def _columns(s: Survey, keys: Type, depth: int = _MAX_NESTING) -> Iterator[Type]:
    yield keys
    if depth and (sequences := keys.only(t.LIST | t.TUPLE)):
        lengths = sequences.within(t.TUPLE) and s.solver.lengths(sequences)
        places = range(max(lengths or {0}))
        for column in [s.solver.item_at(sequences, place) for place in places] or [
            s.solver.items(sequences)
        ]:
            yield from _columns(s, column, depth - 1)


def _check_keys(s: Survey, node: n.Node, keys: Type) -> bool:
    """Whether it warned."""
    for column in _columns(s, keys):
        if sum(map(column.has, _HASHED_APART)) > 1:
            s.defect(
                node,
                "keeps equal numbers of different types apart as keys",
                "takes them for one",
            )
            return True
        if column.has(t.BLOB):
            s.defect(node, "tells blobs apart by identity as keys", "goes by content")
            return True
    return False


def _keys(s: Survey) -> None:
    warned: set[object] = set()
    for node, table, key in sorted(keyed_uses(s), key=lambda use: use[0].span.start):
        if (keys := _keys_of(s, table)) and not table.refs <= warned:
            if _check_keys(s, node, keys | s.type_of(key)):
                warned |= table.refs
    for call in s.methods("unique", "eachValue", on=t.LIST | t.MAP):
        if not (call.name == "unique" and s.is_legacy(call.node)):
            _check_keys(s, call.node, s.solver.items(s.type_of(call.receiver)))
    for node, _, left, right in s.operations(*"& - < <= > >= == !=".split()):
        if sets := s.type_of(left).only(t.SET):
            others = s.type_of(right).only(t.SEQUENCE)
            _check_keys(s, node, s.solver.items(sets | others))


def _changed_keys(s: Survey) -> None:
    """A list that changes while it is a key."""
    stores = [
        (each, each.index) for each in s.nodes(n.Index) if each in s.solver.stored
    ]
    uses: list[tuple[n.Node, n.Expr]] = [
        (node, key) for node, key in stores if s.type_of(node.owner).has(t.MAP)
    ]
    uses += ((c.node, x) for c in s.methods("add", on=_HASHED) for x in c.args[:1])
    uses += ((entry, entry.key) for entry in s.nodes(n.Entry))
    uses += ((x, x.value) for display in s.nodes(n.SetDisplay) for x in display.items)
    for node, key in uses:
        if not (isinstance(node, n.Item) and node.spread) and any(
            s.timeline.may_follow(node, change, s.timeline.births.get(site))
            for site in s.sites(key, t.LIST)
            for change in s.timeline.changes.get(site, ())
        ):
            s.defect(key, "loses an entry whose key changes later", "may still find it")


def _removes(node: n.Node) -> bool:
    return _method_name(node) in ("remove", "removeAll")


def _inserts(s: Survey, node: n.Node) -> bool:
    target = node.target if isinstance(node, n.Assign) else node
    if not isinstance(target, n.Index):
        return _method_name(node) == "add"
    key = s.facts.symbol_of.get(target.index)
    return not any(  # the key of a loop over the map is there already
        isinstance(loop, n.ForEach)
        and key is s.facts.symbol_of.get(loop.key)
        and s.sites(loop.source, t.MAP) & s.sites(target.owner, t.MAP)
        for loop in s.timeline.loops_around(node)
    )


def _method_name(node: n.Node) -> str:
    callee = node.callee if isinstance(node, n.Call) else None
    return callee.name if isinstance(callee, n.Attribute) else ""


def _is_sorted_at_once(s: Survey, node: n.Node) -> bool:
    for outer in s.facts.ancestors(node):
        if not isinstance(outer, n.Item | n.ListDisplay | n.Cast):
            return isinstance(outer, n.Attribute) and outer.name in ("sort", "size")
    return False


def _ordered_reads(s: Survey) -> dict[Site, list[n.Node]]:
    """For each set and map, where its order shows."""
    read = [loop.source for loop in s.nodes(n.ForEach)]
    read += (call.receiver for call in s.methods(*_IN_ORDER))
    read += (item.value for item in s.nodes(n.Item) if item.spread)
    read += (cast.value for cast in s.casts("list", "tuple", "queue", "stack"))
    found = defaultdict[Site, list[n.Node]](list)
    for node in read:
        if s.type_of(node).has(_HASHED) and not _is_sorted_at_once(s, node):
            for site in s.sites(node, _HASHED):
                found[site].append(node)
    for node in s.shown():
        if s.type_of(node).has(t.COLLECTION | t.OBJECT):
            for part in s.solver.deep(s.type_of(node)):
                for site in sites_of(part.only(_HASHED)):
                    found[site].append(node)
    for view in s.nodes(n.Attribute):
        if view.name in _VIEWS and not found.keys().isdisjoint(s.sites(view, t.SET)):
            for site in s.sites(view.owner, t.MAP):
                found[site].append(view)
    return found


def _refills(s: Survey, site: Site) -> Sequence[n.Node]:
    """The insertions that may take the place of a removed item."""
    changes, birth = s.timeline.changes.get(site, ()), s.timeline.births.get(site)
    removals = list(filter(_removes, changes))
    return [
        change
        for change in changes
        if _inserts(s, change)
        and any(s.timeline.may_follow(each, change, birth) for each in removals)
    ]


def _reused_places(s: Survey) -> None:
    hashed = [site for site in s.timeline.changes if site.kind & _HASHED.kinds]
    refilled = {site: found for site in hashed if (found := _refills(s, site))}
    mixed = [x for x in s.operations("^") if s.type_of(x.left).has(t.SET)]
    reads = _ordered_reads(s) if refilled or mixed else {}
    for site, refills in refilled.items():
        birth = s.timeline.births.get(site)
        for read in reads.get(site, ()):
            after = (x for x in refills if s.timeline.may_follow(x, read, birth))
            if refill := next(after, None):
                s.warn(
                    differences.ORDER_AFTER_REMOVAL,
                    read,
                    "the order may differ: the interpreter puts what line "
                    f"{refill.span.line} adds in the place of a removed item",
                    "sort the items if their order matters",
                )
    for each in mixed:
        if not reads.keys().isdisjoint(s.sites(each.node, t.SET)):
            s.warn(
                differences.ORDER_AFTER_REMOVAL,
                each.node,
                "the interpreter may list the items of this set in another order",
                "sort the items if their order matters",
            )


def _members(s: Survey) -> None:
    for call in s.methods("where", on=t.SET):
        s.defect(call.node, "always fails on `where` of a set", "filters it")
    for call in s.methods("bsearch", on=t.LIST):
        if len(call.args) == 1:
            s.defect(call.node, "fails without a second argument", "searches")
    for call in s.methods("clone", "sort", "inverse"):
        cloned = s.type_of(call.receiver)
        if call.name == "clone" or cloned.has(t.LIST):
            if any(part.has(t.STACK) for part in s.solver.deep(cloned)):
                s.defect(call.node, "reverses a stack that it clones", "does not")
    for node, _, left, right in s.operations("+"):
        if s.type_of(left).has(t.MAP) and s.type_of(right).has(t.INSTANCE):
            s.defect(node, "copies the instance's fields into the map", "does not")


def _callbacks(s: Survey) -> None:
    for call in s.methods(*_CALLING, on=t.SEQUENCE):
        for scope in s.callees(call.node):
            if not any(scope in s.type_of(arg).refs for arg in call.args):
                continue
            parameters = scope.function.parameters
            result = s.solver.signatures[scope].result.type
            if not parameters:
                s.defect(
                    call.node, "fails on a callback without parameters", "calls it"
                )
            elif parameters[0].variadic and not s.is_legacy(call.node):
                s.defect(call.node, "passes this callback the index", "passes the item")
            elif call.name == "all" and result.has(t.NULL | t.NUMBER | t.STRING):
                s.defect(call.node, "fails unless the result is a bool", "converts it")


def _slices(s: Survey) -> None:
    for part in s.nodes(n.Slice):
        owner, store = s.type_of(part.owner), s.facts.parent_of[part]
        if part.optional and owner.has(t.NULL):
            s.defect(part, "fails on a slice of null, even with `?`", "gives null")
        if isinstance(store, n.Assign) and store.target is part and owner.has(t.LIST):
            value = s.type_of(store.value)
            if owner.refs & value.refs or value.has(t.NULL | t.NUMBER | t.BOOL):
                s.defect(
                    store, "deletes the range before it reads the value", "does not"
                )


def _endless_wraps(s: Survey) -> None:
    positions: list[tuple[n.Expr, n.Expr, n.Expr | None]] = [
        (part, part.owner, bound)
        for part in s.nodes(n.Slice)
        for bound in (part.lower, part.upper)
    ]
    for call in s.methods("substring", "insert"):
        positions += ((call.node, call.receiver, arg) for arg in call.args[:1])
    hanging: list[tuple[n.Expr, n.Expr]] = [
        (node, owner)
        for node, owner, position in positions
        if (value := s.type_of(position)).within(t.INTEGER) and value.high < 0
    ]
    hanging += ((call.node, call.receiver) for call in s.methods("lastIndexOf"))
    for node, sequence in hanging:
        if 0 in (s.solver.lengths(s.type_of(sequence)) or ()):
            s.defect(node, "hangs on counting back through nothing", "starts at 0")


CHECKS: list[Check] = [
    _keys,
    _changed_keys,
    _reused_places,
    _members,
    _callbacks,
    _slices,
    _endless_wraps,
]
