"""Inheritance, members and `this`."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from datetime import datetime
from types import FunctionType

from addyrt._spelling import snake_case
from transpiler.analysis.infer.heap import classes_in
from transpiler.analysis.infer.members import find_targets
from transpiler.analysis.resolve.classes import INDEXER, ClassInfo, MemberKind
from transpiler.analysis.resolve.symbols import Scope
from transpiler.analysis.typed.differences.survey import Check, Survey
from transpiler.codes import differences, notes
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.python import SPECIAL_METHODS

_DEFAULTS = ("toString", "equals", "clone")
_PYTHON_CLASSES: tuple[tuple[t.Type, type], ...] = (
    *((t.INTEGER | t.BOOL, int), (t.ANY_FLOAT, float), (t.STRING, str)),
    *((t.LIST | t.STACK, list), (t.TUPLE, tuple), (t.MAP, dict), (t.SET, set)),
    *((t.QUEUE, deque), (t.DATE, datetime), (t.CLOSURE, FunctionType)),
)
_RESULTS = {
    "equals": (t.BOOL, "bool"),
    "toString": (t.STRING, "string"),
    "hashCode": (t.INTEGER, "whole number"),
}


def _super_calls(s: Survey) -> None:
    for node in s.nodes(n.Super):
        use, owner = s.facts.parent_of[node], s.timeline.scope_of(node).owner
        if not (owner and owner.parent and isinstance(use, n.Attribute | n.Index)):
            if isinstance(use, n.Attribute) and use.name in _DEFAULTS:
                s.defect(use, "overflows its stack here", "runs the default")
            continue
        name = use.name if isinstance(use, n.Attribute) else INDEXER
        wanted = owner.parent.find(name)
        if name == INDEXER and wanted and wanted.owner is not owner.parent:
            s.defect(use, "does not find a grandparent's indexer", "uses it")
        elif not wanted and name in _DEFAULTS and owner.parent.decl:
            s.defect(use, "overflows its stack here", "runs the default")
        elif (
            wanted
            and wanted.kind is MemberKind.METHOD
            and any(
                cls.parent and cls.parent.find(name) is not wanted
                for cls in classes_in(s.type_of(node))
            )
        ):
            s.defect(
                use,
                "starts from the parent of the instance's class, which may be a subclass",
                "starts from the parent of this one",
            )


def _private_overrides(s: Survey) -> None:
    for cls in s.facts.classes.values():
        for member in cls.members.values():
            hidden = cls.parent and cls.parent.find(member.name)
            if member.kind is MemberKind.METHOD and member.node and hidden:
                if hidden.scope == "private" and hidden.function:
                    if s.facts.scope_of[hidden.function] in s.timeline.callers:
                        s.defect(
                            member.node,
                            "sends the parent's calls here, and then denies access",
                            "lets each class call its own",
                        )


def _initialiser_names(s: Survey, cls: ClassInfo) -> Iterator[str]:
    for field in (field for each in cls.lineage() for field in each.fields()):
        yield from (name.name for name in s.inside(field.initialiser, n.Name))


def _creations(s: Survey) -> None:
    for node in s.nodes(n.New):
        scope = s.timeline.scope_of(node)
        for cls in classes_in(s.type_of(node)):
            for name in _initialiser_names(s, cls):
                if (symbol := scope.symbols.get(name)) and not symbol.is_global:
                    s.defect(
                        node,
                        f"lets a field's initialiser read the local `{name}`",
                        "reads the global",
                    )
            for field in node.fields:
                if (member := cls.find(field.name)) and member.is_static:
                    s.defect(field, "adds a hidden field", "writes the static one")


def _uses_this(scope: Scope) -> bool:
    is_own = scope.parent is not None
    return is_own and any(isinstance(x, n.This) for x in n.walk(scope.function))


def _borrowed_this(s: Survey) -> None:
    for node in s.nodes(n.Call):
        if isinstance(callee := node.callee, n.Attribute):
            receiver = s.type_of(callee.owner)
            is_sort = callee.name == "sort" and receiver.has(t.LIST)
            is_foreign = receiver.has(t.INSTANCE | t.OBJECT) and not isinstance(
                callee.owner, n.This
            )
            for scope in filter(_uses_this, s.callees(node)):
                is_other = (
                    receiver.refs != s.solver.signatures[scope.root].this.type.refs
                )
                if is_sort or (is_foreign and is_other):
                    s.defect(
                        node,
                        "runs the lambda with another `this`",
                        "keeps the one that made it",
                    )


def _rewrapped_arguments(s: Survey) -> None:
    def is_variadic(parameters: list[n.Parameter] | None) -> bool:
        return bool(parameters and parameters[-1].variadic)

    for node in s.nodes(n.Attribute):
        user = s.facts.parent_of[node]
        if isinstance(user, n.Call) and user.callee is node:
            continue
        for cls in classes_in(s.type_of(node.owner)):
            member = cls.find(node.name)
            if member and member.kind is MemberKind.METHOD and member.function:
                if is_variadic(member.function.parameters):
                    s.defect(node, "wraps this method's rest list twice", "does not")
    for call in s.methods("clone", on=t.INSTANCE):
        for cls in classes_in(s.type_of(call.receiver)):
            if cls.decl and is_variadic(cls.decl.record_parameters):
                s.defect(call.node, "wraps this record's rest list twice", "does not")


def _double_reads(s: Survey) -> None:
    for step in s.nodes(n.Step):
        if isinstance(target := step.target, n.Attribute | n.Index):
            name = target.name if isinstance(target, n.Attribute) else INDEXER
            for cls in classes_in(s.type_of(target.owner)):
                member = cls.find(name)
                if member and member.function in s.facts.scope_of:
                    reader = s.facts.scope_of[member.function]
                    if not s.effects.of_scope(reader).is_pure:
                        s.defect(step, "calls the reader twice", "calls it once")


def _unchecked_access(s: Survey) -> None:
    classes = s.facts.classes.values()
    scopes: dict[str, list[tuple[ClassInfo, str]]] = {}
    for cls in classes:
        for member in cls.members.values():
            scopes.setdefault(member.name, []).append((cls, member.scope))
    public = {field.name for field in s.nodes(n.FieldValue)}
    for node in s.nodes(n.Attribute):
        if node.name in scopes and node.name not in public:
            if s.type_of(node.owner).is_unknown and not s.is_builtin_member(node):
                seen_from = s.timeline.scope_of(node).owner
                if not any(cls.allows(x, seen_from) for cls, x in scopes[node.name]):
                    s.warn(
                        differences.UNCHECKED_ACCESS,
                        node,
                        f"no class lets this code use `{node.name}`, which the "
                        "interpreter checks and Python does not",
                        "make the member public, or remove the use",
                    )


def _pythons_own_attributes(s: Survey) -> None:
    """Where an object's member is used on a built-in value, which lacks it."""
    for node in s.nodes(n.Attribute):
        owner = s.type_of(node.owner)
        scripted = owner.only(t.INSTANCE | t.OBJECT)
        if not scripted or owner.within(scripted | t.NULL):
            continue
        if find_targets(s.solver, s.timeline.scope_of(node), owner, node.name).rows:
            continue  # a helper tells them apart
        is_stored = node in s.solver.stored
        for kind, cls in _PYTHON_CLASSES:
            is_taken = is_stored and (cls.__dictoffset__ != 0)
            if owner.has(kind) and (is_taken or hasattr(cls, snake_case(node.name))):
                s.warn(
                    notes.ENGINE_DETAIL,
                    node,
                    f"this may be a {owner.only(kind)}, which has no `{node.name}`; "
                    "the interpreter raises, but the Python may not",
                    "test the value's type first",
                )


def _reserved_field_names(s: Survey) -> None:
    """A key that a cast makes a field keeps its spelling, but this access cannot."""
    for node in s.nodes(n.Attribute) if s.casts("object") else ():
        if node.name in SPECIAL_METHODS.values() and s.type_of(node.owner).has(
            t.OBJECT
        ):
            s.warn(
                notes.ENGINE_DETAIL,
                node,
                f"`{node.name}` names a special method in the Python, so this does not "
                "find a field that came from a map",
                "read it from the map, or use another key",
            )


def _readers_in_patterns(s: Survey) -> None:
    """The Python for a pattern reads a property as often as its tests need it."""
    active = {
        member.name
        for cls in s.facts.classes.values()
        for member in cls.members.values()
        if member.kind is MemberKind.PROPERTY and member.function
        if not s.effects.of_scope(s.facts.scope_of[member.function]).is_pure
    }
    reads: list[tuple[n.Node, list[str]]] = [
        *((node, node.path) for node in s.nodes(n.PropertyPattern)),
        *((x, [each.name for each in x.names or ()]) for x in s.nodes(n.TypePattern)),
    ]
    for node, names in reads:
        for name in filter(active.__contains__, names):
            s.warn(
                notes.ENGINE_DETAIL,
                node,
                f"reading `{name}` may have an effect, and the Python may read it twice "
                "or not at all",
                "read it into a variable, and test that",
            )


def _taken_member_names(s: Survey) -> None:
    """A class has `type` already, and a field shares its name with no ancestor's member."""
    for cls in s.facts.classes.values():
        for name, member in cls.members.items():
            above = cls.parent.find(name) if cls.parent else None
            is_field = above and n.Field in (type(above.node), type(member.node))
            if isinstance(member.node, n.Member) and (name == "type" or is_field):
                s.warn(
                    notes.ENGINE_DETAIL,
                    member.node,
                    f"this class has a `{name}` already, so the interpreter refuses it; "
                    "the Python may use either",
                    "use another name",
                )


def _unconverted_results(s: Survey) -> None:
    """Python's `==`, `str` and `hash` each want one type, and a script need not give it."""
    for method in s.nodes(n.Method):
        wanted, word = _RESULTS.get(method.name, (t.ANY, ""))
        result = s.solver.signatures[s.facts.scope_of[method.function]].result.type
        if word and not result.is_unknown and result.without(wanted):
            s.warn(
                notes.ENGINE_DETAIL,
                method,
                f"`{method.name}` may return something other than a {word}, which the "
                "Python converts at other places than the interpreter",
                f"return a {word}",
            )


CHECKS: list[Check] = [
    _pythons_own_attributes,
    _reserved_field_names,
    _readers_in_patterns,
    _taken_member_names,
    _unconverted_results,
    _super_calls,
    _private_overrides,
    _creations,
    _borrowed_this,
    _rewrapped_arguments,
    _double_reads,
    _unchecked_access,
]
