"""Collections and objects by allocation site: the part of `World` about containers."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence

from transpiler.analysis.infer.cells import Action, Cell, Site, Worklist
from transpiler.analysis.resolve.classes import ClassInfo, Member
from transpiler.analysis.resolve.cultures import changes_culture, script_culture
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.refuted import refuted_assumptions
from transpiler.analysis.resolve.symbols import Scope
from transpiler.library.rows import Effect, contents_of
from transpiler.types import lattice as t
from transpiler.types.lattice import Type

_BYTE = t.INT.between(0, 255)
_KEYS = (
    (t.STRING | t.BLOB | t.TUPLE | t.LIST | t.INSTANCE, t.COUNT),
    (t.QUEUE | t.STACK, t.NULL),
    (t.ANY, t.ANY),
)


def sites_of(value: Type) -> list[Site]:
    return [ref for ref in value.refs if isinstance(ref, Site)]


def classes_in(value: Type) -> list[ClassInfo]:
    return [ref for ref in value.refs if isinstance(ref, ClassInfo)]


def instances(classes: Sequence[ClassInfo]) -> Type:
    return Type(t.INSTANCE.kinds, frozenset(classes)) if classes else t.NEVER


def concrete_family(cls: ClassInfo) -> list[ClassInfo]:
    family = cls.family()
    return [each for each in family if each.modifier != "abstract"] or family


def common_ancestors(classes: Sequence[ClassInfo]) -> list[ClassInfo]:
    """The nearest common ancestor within each hierarchy."""
    families: dict[ClassInfo, list[ClassInfo]] = {}
    for cls in sorted(classes, key=lambda each: each.name):
        *_, root = (
            x for x in cls.lineage() if x.name != "Record" or x.decl or x is cls
        )
        families.setdefault(root, []).append(cls)
    return [
        next(
            base for base in first.lineage() if all(c.descends_from(base) for c in rest)
        )
        for first, *rest in families.values()
    ]


class Heap(ABC):
    def __init__(self, facts: Facts) -> None:
        self.facts = facts
        self.exact = facts.options.exact
        self.culture = script_culture(facts)
        self.changes_culture = changes_culture(facts)
        self.refuted = refuted_assumptions(facts)
        self.worklist = Worklist()
        self.reader: Scope | None = (
            None  # None once solved: from then on nothing changes
        )
        self.place: Hashable = (
            None  # the node at work, which names the sites it creates
        )
        self.actions: dict[Hashable, Action] = defaultdict(Action)
        self.sites: dict[Hashable, Site] = {}
        self.field_cells: dict[Member, Cell] = defaultdict(Cell)
        # Fields that no class declares, by the root of the hierarchy.
        self.dynamic_fields: dict[ClassInfo, dict[str, Cell]] = defaultdict(dict)
        self.displayed: set[Site] = set()
        self.shapes = Cell()  # grows whenever an object or class gains a field

    @abstractmethod
    def escape(self, value: Type) -> None: ...

    @abstractmethod
    def publish_function(self, scope: Scope) -> None: ...

    @abstractmethod
    def compare(self, left: Type, right: Type) -> None: ...

    @abstractmethod
    def yielded_by(self, cls: ClassInfo) -> Type: ...

    def read(self, cell: Cell) -> Type:
        if self.reader:
            cell.readers[self.reader] = None
        return cell.type

    def write(self, cell: Cell, value: Type) -> None:
        if self.reader is None:
            return
        if cell.is_declared and value.is_unknown:
            value = value.without(t.ANY)
        if cell.is_public:
            value = self.publish(value | cell.type.only(t.INSTANCE))
        grown = cell.type.widened(value)
        if grown is not cell.type:
            cell.type = grown
            self.wake(cell)
            if cell.has_escaped:
                self.escape(value)

    def wake(self, cell: Cell) -> None:
        for scope in cell.readers:
            self.worklist.add(scope)

    def open_up(self, cell: Cell) -> None:
        """Let code that we cannot see read and write a cell."""
        self.let_out(cell)
        self.write(cell, t.ANY)

    def let_out(self, cell: Cell) -> None:
        """Let code that we cannot see read a cell."""
        if not cell.has_escaped:
            cell.has_escaped = True
            self.escape(cell.type)

    def make_public(self, cell: Cell) -> None:
        if not cell.is_public:
            cell.is_public = True
            self.write(cell, cell.type)

    def publish(self, value: Type) -> Type:
        """All the values that the annotation for a type admits."""
        refs = value.refs
        for ref in refs:
            if isinstance(ref, Site) and not ref.is_public:
                self._publish_site(ref)
            elif isinstance(ref, Scope):
                self.publish_function(ref)
        if value.has(t.INSTANCE):
            bases = common_ancestors(classes_in(value))
            refs = refs.union(*(concrete_family(base) for base in bases))
        return Type(value.kinds, refs)

    def _publish_site(self, site: Site) -> None:
        site.is_public = True
        for cell in (*site.cells, *site.entries.values(), site.earlier):
            self.make_public(cell)
        if site.slots is None and site.kind != t.OBJECT.kinds:
            site.lengths = None
            self.wake(site.shrinks)
            self.wake(site.grows)

    def unsure(self, site: Site, keys: frozenset[str] = frozenset()) -> None:
        """Allow that a map lacks any key but these."""
        if not site.sure_keys <= keys or site.lengths:
            site.sure_keys &= keys
            site.lengths = None
            self.wake(site.shrinks)
            self.wake(site.lost_keys)

    def site(self, kind: Type, key: Hashable) -> Site:
        key = (kind.kinds, key)
        if key not in self.sites:
            self.sites[key] = Site(kind.kinds, len(self.sites))
        return self.sites[key]

    def unknown(self, kind: Type) -> Type:
        """Any value of one kind of collection, wherever it comes from."""
        value = t.referring_to(self.site(kind, "unknown"))
        self.escape(value)
        return value

    def named_cell(self, cells: dict[str, Cell], name: str, has_escaped: bool) -> Cell:
        if name not in cells:
            cells[name] = Cell()
            if self.reader:
                self.wake(self.shapes)
                if has_escaped:
                    self.open_up(cells[name])
        return cells[name]

    def items(self, source: Type) -> Type:
        found = t.ANY if source.is_unknown else t.NEVER
        if source.has(t.RESOURCE):
            found |= t.join(each.items for each in contents_of(source))
        if source.has(t.STRING):
            found |= t.characters_of(source)
        if source.has(t.BLOB):
            found |= _BYTE
        for ref in source.refs:
            if isinstance(ref, ClassInfo):
                found |= self.yielded_by(ref)
            elif isinstance(ref, Site) and ref.kind != t.OBJECT.kinds:
                found |= t.join(map(self.read, (ref.items, *(ref.slots or ()))))
        return found

    def entry(self, source: Type, key: Type) -> Type:
        """What maps may hold under a key. Those that serve as rows differ by column."""
        everything = self.items(source)
        texts = key.texts if key.without(t.NULL).within(t.STRING) else None
        if not texts or everything.is_unknown:
            return everything
        if any(isinstance(text, int) for text in texts):
            self.read(self.shapes)
        cells = (
            cell
            for site in sites_of(source)
            for text in texts
            for cell in site.column(text)
        )
        return t.join(map(self.read, cells)) or (t.NEVER if self.reader else everything)

    def keys(self, source: Type) -> Type:
        found = t.join(key for kinds, key in _KEYS if source.has(kinds))
        if source.within(t.LIST | t.TUPLE) and (lengths := self.lengths(source)):
            found = found.between(0, max(*lengths, 1) - 1)
        if source.has(t.RESOURCE):
            found |= t.join(each.keys for each in contents_of(source))
        for site in sites_of(source.only(t.MAP | t.SET)):
            found |= self.read(site.keys if site.kind == t.MAP.kinds else site.items)
        return found

    def item_at(self, source: Type, position: int) -> Type:
        rows = [site for site in sites_of(source) if self._has_place(site, position)]
        others = Type(source.kinds, source.refs.difference(rows), texts=source.texts)
        found = self.items(others.without(t.TUPLE))
        for site in rows:
            assert site.places
            found |= self.read(site.places[position])
            site.is_read_by_place |= self.reader is not None
        for site in sites_of(source.only(t.TUPLE)):
            found |= self.read(site.items)
            if site.slots and -len(site.slots) <= position < len(site.slots):
                found |= self.read(site.slots[position])
            elif site.slots and position < 0:
                found |= t.join(map(self.read, site.slots))
        return found

    def _has_place(self, site: Site, position: int) -> bool:
        if not site.places or not -len(site.places) <= position < len(site.places):
            return False
        is_kept = self.lengths(t.referring_to(site)) == {len(site.places)}
        return is_kept and not self.read(site.overwrites)

    def is_row(self, site: Site) -> bool:
        """Whether a list's items are used each by the type of its place."""
        return site.is_read_by_place and self._has_place(site, 0)

    def keeps_keys(self, source: Type, keys: set[object]) -> bool:
        """Whether no map loses one of these."""
        lost = t.join(self.read(site.lost_keys) for site in sites_of(source))
        if source.is_unknown or (lost and not lost.spellings):
            return False
        return keys.isdisjoint(lost.spellings or ())

    def lengths(self, source: Type) -> set[int] | None:
        if source.is_constant and isinstance(source.constant, str):
            return {len(source.constant)}
        if not source.within(t.COLLECTION):
            return None
        found: set[int] = set()
        for site in sites_of(source):
            if site.lengths is None or self.read(site.grows) or self.read(site.shrinks):
                return None
            found |= site.lengths
        return found

    def never_shrinks(self, source: Type) -> bool:
        sites = sites_of(source)
        return not source.is_unknown and not any(self.read(s.shrinks) for s in sites)

    def fields(self, source: Type) -> Type:
        for site in sites_of(source.only(t.OBJECT)):
            site.is_spelt = True
        return self.field_values(source)

    def field_values(self, source: Type) -> Type:
        self.read(self.shapes)
        found = t.ANY if source.is_unknown else t.NEVER
        for site in sites_of(source.only(t.OBJECT)):
            found |= t.join(map(self.read, site.cells))
        return found

    def new(self, kind: Type, items: Type, keys: Type = t.NEVER, tag: str = "") -> Type:
        site = self.site(kind, (self.place, tag))
        site.is_spelt |= kind.has(t.OBJECT)  # its fields are named by data
        self.fill(site, items, keys)
        return t.referring_to(site)

    def new_tuple(self, items: Sequence[Type], tag: str = "") -> Type:
        return self.tuple_at((self.place, tag), items)

    def tuple_at(self, key: Hashable, items: Sequence[Type]) -> Type:
        site = self.site(t.TUPLE, (key, len(items)))
        if site.slots is None:
            site.slots, site.lengths = [Cell() for _ in items], {len(items)}
        for cell, item in zip(site.slots, items, strict=True):
            self.write(cell, item.varying())
        return t.referring_to(site)

    def fill(self, site: Site, items: Type, keys: Type = t.NEVER) -> None:
        self.write(site.items, items.varying())
        self.write(site.keys, keys.varying())
        if site.kind == t.MAP.kinds:
            columns: Sequence[str | None] | None = keys.spellings
            for key in columns or [None]:
                self.fill_column(site, key, items.varying())
        hashed = items if site.kind == t.SET.kinds else keys
        if hashed.refs:
            cell = site.items if site.kind == t.SET.kinds else site.keys
            self.compare(hashed, self.read(cell))

    def fill_column(self, site: Site, key: str | None, values: Type) -> None:
        column = site.entries[key]
        if key is not None and values and not column.type and self.reader:
            self.wake(self.shapes)
        column.is_public = site.is_public
        self.write(column, values)

    def store(self, target: Type, items: Type, keys: Type = t.NEVER) -> None:
        if target.may_be(t.RESOURCE):
            self.escape(items | keys)
        for site in sites_of(target.without(t.OBJECT | t.TUPLE)):
            self.fill(site, items, keys if site.kind == t.MAP.kinds else t.NEVER)
            self.write(site.grows, t.BOOL)
        self._change(target)

    def overwrite(self, target: Type, items: Type) -> None:
        for site in sites_of(target):
            self.fill(site, items)
            self.write(site.overwrites, t.BOOL)
        self._change(target)

    def note_change(self, target: Type) -> None:
        """For a store that no row reports."""
        self.actions[self.place].effect = Effect.MUTATES
        self._change(target)

    def _change(self, target: Type) -> None:
        if self.reader:
            action = self.actions[self.place]
            action.changed.update(sites_of(target))
            action.changes_unknown |= target.is_unknown

    def shrink(self, target: Type, key: Type = t.ANY) -> None:
        self._change(target)
        for site in sites_of(target):
            self.write(site.lost_keys, key if key.spellings else t.ANY)
            self.write(site.shrinks, t.BOOL)

    def field_cells_of(self, cls: ClassInfo) -> list[Cell]:
        self.read(self.shapes)
        lineage = list(cls.lineage())
        cells = [self.field_cells[field] for each in lineage for field in each.fields()]
        return cells + list(self.dynamic_fields[lineage[-1]].values())

    def deep(self, value: Type) -> Iterator[Type]:
        """A type, then the types of all that its collections, objects and records hold."""
        pending, seen = [value], set()
        while pending:
            yield (current := pending.pop())
            for ref in current.refs:
                if ref in seen:
                    continue
                seen.add(ref)
                if isinstance(ref, Site):
                    pending += map(self.read, ref.cells)
                elif isinstance(ref, ClassInfo) and ref.compares_members:
                    pending += map(self.read, self.field_cells_of(ref))

    def defines(self, value: Type, *members: str) -> bool:
        return any(
            each.is_unknown
            or any(
                cls.compares_members if name == "record" else cls.find(name)
                for cls in classes_in(each)
                for name in members
            )
            for each in self.deep(value)
        )

    def all_define(self, value: Type, member: str) -> bool:
        return value.within(t.INSTANCE) and all(
            cls.find(member) for cls in classes_in(value)
        )
