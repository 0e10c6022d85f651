"""What the engine itself does with values: it shows, compares and copies them."""

from __future__ import annotations

from abc import abstractmethod

from transpiler.analysis.infer.cells import Cell, Signature, Site
from transpiler.analysis.infer.heap import Heap, classes_in, instances, sites_of
from transpiler.analysis.resolve.classes import ClassInfo, Member
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import Scope
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type


class EngineUses(Heap):
    def __init__(self, facts: Facts) -> None:
        super().__init__(facts)
        self.signatures = {
            scope: Signature([Cell() for _ in scope.parameters])
            for scope in facts.scope_of.values()
        }
        self.compared_classes: set[ClassInfo] = set()  # by `equals` or `hashCode`
        self.shown_classes: set[ClassInfo] = set()  # their fields' names can be seen
        self.formatted_classes: set[ClassInfo] = set()  # shown with a constant format
        self.keeps_long = False
        self.reveals_overflow = False
        self._comparing: set[tuple[object, object]] = set()

    @abstractmethod
    def call_member(self, member: Member, this: Type, *args: Type) -> Type: ...

    def show(self, value: Type, format: Type = t.NEVER) -> None:
        pending, seen = [value], set()
        if format.is_constant and format.constant and self.reader:
            self.formatted_classes.update(classes_in(value))
        while pending and self.reader:
            current = pending.pop()
            if format and format.constant != "":
                self._reveal_width_in_format(current, format)
            for ref in current.refs:
                if ref in seen:
                    continue
                seen.add(ref)
                if isinstance(ref, Site):
                    self.read(self.shapes)
                    ref.is_spelt = True
                    pending += map(self.read, ref.cells)
                elif isinstance(ref, Scope):
                    self.signatures[ref].is_spelt = True
                elif isinstance(ref, ClassInfo):
                    pending += self._show_instance(ref, format)

    def _reveal_width_in_format(self, value: Type, format: Type) -> None:
        letter = format.constant[:1] if isinstance(format.constant, str) else "X"
        if letter.upper() in "XGB":
            self.reveal_width(value)

    def _show_instance(self, cls: ClassInfo, format: Type) -> list[Type]:
        if member := cls.find("toString"):
            given = t.STRING | format.only(t.STRING)
            text = self.call_member(member, instances([cls]), given)
            may_be_ignored = (
                self.reader and self.facts.table(self.reader.unit).traits.joined_hole
            )
            return [
                text,
                *(
                    self.show_fields(cls)
                    if may_be_ignored and self._is_joining()
                    else ()
                ),
            ]
        return [] if cls.is_error else self.show_fields(cls)

    def _is_joining(self) -> bool:
        return isinstance(self.place, n.Binary | n.Assign)

    def show_fields(self, cls: ClassInfo) -> list[Type]:
        if not cls.is_record:
            self.shown_classes.add(cls)
        return [self.read(cell) for cell in self.field_cells_of(cls)]

    def compare(self, left: Type, right: Type) -> None:
        if self.reader and (left.refs or right.refs):
            is_outermost = not self._comparing
            self._compare(left, right)
            self._compare(right, left)
            if is_outermost:
                self._comparing.clear()

    def _compare(self, left: Type, right: Type) -> None:
        if left.has(t.STRING) and right.refs:  # a string compares with the other's text
            self.show(right)
        for site in sites_of(left) if not right.within(t.NULL) else ():
            site.is_compared = True
        is_null_test = getattr(self.place, "op", "") in ("===", "!==") and right.within(
            t.NULL
        )
        for cls in classes_in(left):
            if not is_null_test:
                self.compared_classes.add(cls)
            this = instances([cls])
            for name, args in (
                ("equals", [right]),
                ("compareTo", [right]),
                ("hashCode", []),
            ):
                if member := cls.find(name):
                    self.call_member(member, this, *args)
            if (
                cls.compares_members
                and cls in right.refs
                and self._first_time(cls, cls)
            ):
                for cell in self.field_cells_of(cls):
                    self.compare(self.read(cell), cell.type)
        if left.has(t.COLLECTION) and right.may_be(t.COLLECTION | t.STRING | t.OBJECT):
            if self._first_time(left.refs, (right.refs, right.kinds)):
                ours, theirs = left.only(t.COLLECTION), right.without(t.INSTANCE)
                inside = self.items(theirs)
                if left.has(t.MAP):
                    inside |= self.fields(theirs)
                    self.compare(
                        self.keys(ours.only(t.MAP)), self.keys(theirs.only(t.MAP))
                    )
                self.compare(self.items(ours), inside)

    def _first_time(self, left: object, right: object) -> bool:
        is_new = (left, right) not in self._comparing
        self._comparing.add((left, right))
        return is_new

    def clone(self, value: Type) -> Type:
        """A copy belongs to the sites of its original, unless a class makes it."""
        seen: set[object] = set()
        pending = [value]
        while pending:
            for ref in pending.pop().refs - seen:
                seen.add(ref)
                cells = (
                    ref.cells
                    if isinstance(ref, Site) and ref.kind != t.TUPLE.kinds
                    else []
                )
                if isinstance(ref, Site):
                    cells += ref.places or ()
                if isinstance(ref, ClassInfo) and not ref.is_record:
                    cells = self.field_cells_of(ref)
                for cell in cells:
                    self.write(cell, self._cloned_by_class(self.read(cell)))
                    pending.append(cell.type)
        return value | self._cloned_by_class(value)

    def _cloned_by_class(self, value: Type) -> Type:
        members = ((cls, cls.find("clone")) for cls in classes_in(value))
        return t.join(self.call_member(m, instances([cls])) for cls, m in members if m)

    def reveal_width(self, value: Type) -> None:
        if self.reader:
            self.keeps_long |= value.may_be(t.LONG)
            if self.exact and value.may_be(t.INT) and not value.is_constant:
                self.keeps_long = self.reveals_overflow = True

    def reveal_signature(self, callback: Type) -> None:
        for ref in callback.refs:
            if isinstance(ref, Scope):
                self.signatures[ref].is_spelt = True
