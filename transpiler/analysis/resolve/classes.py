"""Classes, their members, and the faults in their declarations."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import ClassVar

from transpiler.analysis.resolve.desugar import index_tree
from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import Scope, Symbol, SymbolKind
from transpiler.codes import checks
from transpiler.library.reflection import CLASS_NAMES
from transpiler.library.table import Traits
from transpiler.program import Unit
from transpiler.syntax import nodes as n
from transpiler.types.lattice import INSTANCE

INDEXER = "[]"
# The members that an event brings, by the attribute of `addyrt.Event` that each is.
_EVENT_PARTS = {
    "add": "add_{}",
    "remove": "remove_{}",
    "trigger": "trigger_{}",
    "handlers": "__{}_handlers",
}
_UNARY_KEYS = {"-": "unary -", "+": "unary +"}


class MemberKind(Enum):
    FIELD = auto()  # also an automatic property or record member kept as an attribute
    PROPERTY = auto()
    METHOD = auto()
    EVENT = auto()
    EVENT_VERB = auto()  # add_e, remove_e, trigger_e, __e_handlers


@dataclass(eq=False)
class Member:
    name: str  # an operator's is its symbol, "unary -", "unary +", "post++" or "post--"
    kind: MemberKind
    owner: ClassInfo
    node: n.Member | n.Parameter | None = None
    scope: str = "public"
    write_scope: str | None = "public"  # None when it cannot be written
    is_static: bool = False
    is_abstract: bool = False
    function: n.Function | None = None  # a method, or a property's reader
    writer: n.Function | None = None
    # The member that holds the data: for `__p` of a plain attribute, and an event's verbs.
    target: Member | None = None
    overrides: Member | None = None
    shown_as: Member | None = None  # the trivial property whose name this field takes

    @property
    def original(self) -> Member:
        """The first declaration in the hierarchy; overrides share its name and storage."""
        member = self.target if self.kind is MemberKind.FIELD and self.target else self
        while member.overrides:
            member = member.overrides
        return member

    @property
    def aliases(self) -> list[str]:
        """Every name that reaches the same attribute."""
        original = self.original
        return [
            m.name for m in original.owner.members.values() if m.original is original
        ]

    @property
    def verb(self) -> str:
        """Which part of its event this is."""
        return self.name.partition("_")[0] or "handlers"

    @property
    def initialiser(self) -> n.Expr | None:
        return self.node.value if isinstance(self.node, n.Field) else None


@dataclass(eq=False)
class ClassInfo:
    """A class. As a type's referent, it stands for instances of exactly this class."""

    kind: ClassVar[int] = INSTANCE.kinds

    name: str
    decl: n.ClassDecl | None = None  # None for `Exception` and `Record`
    unit: Unit | None = None
    symbol: Symbol | None = None
    parent: ClassInfo | None = None
    subclasses: list[ClassInfo] = field(default_factory=list)
    members: dict[str, Member] = field(default_factory=dict)
    constructor: n.Constructor | None = None
    # Where the instance and the static field initialisers run.
    initialiser: Scope | None = None
    static_initialiser: Scope | None = None

    def __hash__(self) -> int:
        return self.decl.span.start if self.decl else len(self.name)

    def lineage(self) -> Iterator[ClassInfo]:
        cls: ClassInfo | None = self
        while cls:
            yield cls
            cls = cls.parent

    def family(self) -> list[ClassInfo]:
        """The class and all that descend from it."""
        found = [self]
        for cls in found:
            found += cls.subclasses
        return found

    def find(self, name: str, seen_from: ClassInfo | None = None) -> Member | None:
        if seen_from and (own := seen_from.members.get(name)):
            if own.scope == "private" and self.descends_from(seen_from):
                return own
        for cls in self.lineage():
            if member := cls.members.get(name):
                return member
        return None

    def calls_parent(self, traits: Traits) -> bool:
        """Whether making an instance runs the constructor of the parent."""
        is_explicit = (
            self.constructor is not None and self.constructor.super_args is not None
        )
        return is_explicit or traits.calls_parent_implicitly

    def descends_from(self, other: ClassInfo) -> bool:
        return other in self.lineage()

    def allows(self, scope: str | None, seen_from: ClassInfo | None) -> bool:
        """Whether code in a class may use a member of this one that has this scope."""
        if scope == "protected" and seen_from:
            return seen_from.descends_from(self) or self.descends_from(seen_from)
        return scope == "public" or (scope == "private" and seen_from is self)

    def fields(self, *, static: bool = False) -> list[Member]:
        """The class's own attributes, in order."""
        return [
            member
            for member in self.members.values()
            if member.kind is MemberKind.FIELD
            and member.is_static == static
            and member.original is member
        ]

    @property
    def is_record(self) -> bool:
        return self.decl is not None and self.decl.record_parameters is not None

    @property
    def compares_members(self) -> bool:
        """Whether it is a record, or a class that extends `Record`."""
        return any(cls.decl is None and cls.name == "Record" for cls in self.lineage())

    @property
    def is_error(self) -> bool:
        return any(
            cls.decl is None and cls.name == "Exception" for cls in self.lineage()
        )

    @property
    def modifier(self) -> str | None:
        if self.decl is None:
            return "abstract" if self.name == "Record" else None
        return self.decl.modifier

    def __repr__(self) -> str:
        return f"<class {self.name}>"


def classes_of(facts: Facts, symbol: Symbol | None) -> list[ClassInfo]:
    """What a name may stand for: two branches can each declare a class."""
    if symbol is None:
        return []
    if symbol.kind is SymbolKind.BUILTIN:
        builtin = facts.builtin_classes.get(symbol.name)
        return [builtin] if builtin else []
    decls = (decl for decl in symbol.declarations if isinstance(decl, n.ClassDecl))
    return [facts.classes[decl] for decl in decls if decl in facts.classes]


def builtin_classes() -> dict[str, ClassInfo]:
    error = ClassInfo("Exception")
    for name in ("name", "message", "source", "line"):
        error.members[name] = Member(name, MemberKind.FIELD, error, write_scope=None)
    return {"Exception": error, "Record": ClassInfo("Record")}


def build_classes(facts: Facts) -> None:
    for decl, unit in facts.nodes(n.ClassDecl):
        facts.classes[decl] = ClassInfo(decl.name, decl, unit, facts.symbol_of[decl])
    for decl, cls in facts.classes.items():
        _link_parent(facts, cls, decl, facts.parent_symbol.get(decl))
    by_depth = sorted(
        facts.classes.items(), key=lambda pair: len(list(pair[1].lineage()))
    )
    for decl, cls in by_depth:
        _declare_members(facts, cls, decl)
    for decl, cls in by_depth:
        _check_overrides(facts, cls, decl)
        for member in cls.members.values() if not facts.is_open(cls.unit) else ():
            _drop_trivial_accessors(member)


def _link_parent(
    facts: Facts, cls: ClassInfo, decl: n.ClassDecl, symbol: Symbol | None
) -> None:
    assert cls.unit
    parent = facts.builtin_classes["Record"] if cls.is_record else None
    if decl.parent and decl.parent != "object":
        parent = next(iter(classes_of(facts, symbol)), None)
        problem = ""
        if parent is None and symbol and _may_be_a_class(symbol):
            return  # the host or the running program supplies it
        if parent is None or parent.descends_from(cls):
            problem = f"no class `{decl.parent}` is declared before `{decl.name}`"
        elif parent.is_record or parent.modifier in ("final", "static"):
            nature = "a record" if parent.is_record else parent.modifier
            problem = f"`{decl.name}` cannot extend `{parent.name}`, which is {nature}"
        if problem:
            fix = "declare or import a parent that can be extended, before this class"
            facts.refuse(cls.unit, checks.BAD_PARENT, decl, problem, fix)
            return
    if parent:
        cls.parent = parent
        parent.subclasses.append(cls)


def _may_be_a_class(symbol: Symbol) -> bool:
    if symbol.kind is SymbolKind.BUILTIN:
        return symbol.name in CLASS_NAMES
    return symbol.kind in (SymbolKind.CLASS, SymbolKind.UNDEFINED)


def _declare_members(facts: Facts, cls: ClassInfo, decl: n.ClassDecl) -> None:
    for parameter in decl.record_parameters or ():
        member = Member(
            parameter.name, MemberKind.FIELD, cls, parameter, write_scope=None
        )
        _add(cls, member)
        _add_backing_alias(member)
    for node in decl.members:
        if isinstance(node, n.Constructor):
            cls.constructor = node
            continue
        member = Member(node.name, MemberKind.FIELD, cls, node, node.scope, node.scope)
        member.is_static, member.is_abstract = node.is_static, node.is_abstract
        if isinstance(node, n.Method | n.Operator):
            member.kind, member.function = MemberKind.METHOD, node.function
            member.name, member.write_scope = _method_key(node), None
        _add(cls, member)
        if isinstance(node, n.Property):
            _declare_property(facts, member, node)
        elif isinstance(node, n.Event):
            member.kind = MemberKind.EVENT
            for verb, pattern in _EVENT_PARTS.items():
                scope = node.scope if verb in ("add", "remove") else "private"
                name = pattern.format(node.name)
                verb_member = Member(
                    name, MemberKind.EVENT_VERB, cls, node, scope, None
                )
                verb_member.target, verb_member.is_static = member, node.is_static
                _add(cls, verb_member)


def _add(cls: ClassInfo, member: Member) -> None:
    inherited = cls.parent.find(member.name) if cls.parent else None
    if inherited and inherited.scope != "private":
        member.overrides = inherited
    cls.members[member.name] = member


def _method_key(node: n.Method | n.Operator) -> str:
    if isinstance(node, n.Method):
        return node.name
    if node.function.parameters:
        return f"post{node.name}" if node.name in ("++", "--") else node.name
    return _UNARY_KEYS.get(node.name, node.name)


def _add_backing_alias(member: Member) -> None:
    alias = Member(f"__{member.name}", MemberKind.FIELD, member.owner, None, "private")
    alias.write_scope, alias.is_static, alias.target = (
        "private",
        member.is_static,
        member,
    )
    member.owner.members[alias.name] = alias


def _accessors(node: n.Property) -> list[n.Accessor]:
    return [accessor for accessor in (node.reader, node.writer) if accessor]


def _is_plain_attribute(facts: Facts, member: Member) -> bool:
    """Whether the property is automatic throughout its hierarchy."""
    root = member.original.owner
    if root.decl is None or member.name == INDEXER:
        return False
    return all(
        not node.is_abstract
        and node.reader is not None
        and (node.writer is not None or not facts.is_open(cls.unit))
        and all(accessor.function.body is None for accessor in _accessors(node))
        for cls in root.family()
        for node in (cls.decl.members if cls.decl else ())
        if isinstance(node, n.Property) and node.name == member.name
    )


def _declare_property(facts: Facts, member: Member, node: n.Property) -> None:
    member.write_scope = node.writer.scope if node.writer else None
    if _is_plain_attribute(facts, member):
        _add_backing_alias(member)
        return
    member.kind = MemberKind.PROPERTY
    member.function = node.reader.function if node.reader else None
    member.writer = node.writer.function if node.writer else None
    automatic = [each for each in _accessors(node) if each.function.body is None]
    if node.is_abstract or not automatic:
        return
    cls, span = member.owner, node.span
    backing = Member(
        f"__{node.name}", MemberKind.FIELD, cls, None, "private", "private"
    )
    backing.is_static = node.is_static
    cls.members[backing.name] = backing
    for accessor in automatic:
        slot: n.Expr = n.Attribute(span, n.This(span), backing.name)
        if node.is_static:
            slot = n.Path(span, [cls.name, backing.name])
        statement: n.Stmt = n.Return(span, slot)
        if accessor is node.writer:
            statement = n.ExprStmt(
                span, n.Assign(span, slot, "", n.Name(span, "__value"))
            )
        accessor.function.body = body = n.Block(span, [statement])
        facts.parent_of[body] = accessor.function
        assert cls.unit
        index_tree(facts, cls.unit, body)


def _backing_name(member: Member) -> str | None:
    """The `f` of a property that is `read => this.f; write => this.f = __value;`."""
    bodies = [
        each.body.body
        for each in (member.function, member.writer)
        if each and each.body
    ]
    match bodies:
        case [
            [n.Return(value=n.Attribute(owner=n.This(), name=name))],
            [
                n.Return(value=n.Assign() as assign)
                | n.ExprStmt(value=n.Assign() as assign)
            ],
        ]:
            match assign:
                case n.Assign(
                    op="",
                    target=n.Attribute(owner=n.This(), name=same),
                    value=n.Name(name="__value"),
                ):
                    return name if name == same else None
    return None


def _drop_trivial_accessors(member: Member) -> None:
    """A property that only passes a private field through is that field, made public."""
    cls = member.owner
    if (
        member.kind is not MemberKind.PROPERTY
        or member.name == INDEXER
        or member.overrides
    ):
        return
    backing = cls.members.get(_backing_name(member) or "")
    if not backing or backing.kind is not MemberKind.FIELD or backing.scope == "public":
        return
    is_overridden = any(member.name in each.members for each in cls.family()[1:])
    is_plain = isinstance(backing.node, n.Field) and not (
        backing.is_static or backing.node.is_final
    )
    if (
        is_plain
        and not is_overridden
        and backing.original is backing
        and not backing.shown_as
    ):
        member.kind, member.function, member.writer = MemberKind.FIELD, None, None
        member.target, backing.shown_as = backing, member


def _check_overrides(facts: Facts, cls: ClassInfo, decl: n.ClassDecl) -> None:
    if decl.modifier == "abstract":
        return
    assert cls.unit
    names = dict.fromkeys(name for each in cls.lineage() for name in each.members)
    for member in filter(None, map(cls.find, names)):
        if member.is_abstract:
            message = f"`{cls.name}` does not override the abstract `{member.name}`"
            fix = f"write `{member.name}` here, or make `{cls.name}` abstract"
            facts.refuse(cls.unit, checks.BAD_PARENT, decl, message, fix)
