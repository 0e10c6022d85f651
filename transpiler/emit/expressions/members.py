"""Reading members, items and slices."""

from __future__ import annotations

from collections.abc import Callable, Iterable

import libcst as cst

import addyrt.dotnet
from transpiler.analysis.infer.heap import classes_in
from transpiler.analysis.infer.members import Targets, members_named, targets_of
from transpiler.analysis.resolve.classes import INDEXER, Member, MemberKind, classes_of
from transpiler.analysis.resolve.desugar import is_type_name
from transpiler.analysis.resolve.dotnet import ForeignType
from transpiler.analysis.typed.effects import combined
from transpiler.analysis.typed.python_names import SPECIAL_METHODS
from transpiler.codes import notes
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.needless_copies import KeySet, counted, unwrapped
from transpiler.emit.core.row_calls import Operation, dotnet_member
from transpiler.emit.core.row_templates import fill
from transpiler.emit.core.struct_classes import indexed
from transpiler.emit.core.values import Value
from transpiler.emit.core.variables import class_reference, variable
from transpiler.emit.expressions import logic
from transpiler.emit.expressions.null_asserts import assured, may_raise_instead
from transpiler.emit.python import ir, py, recognise
from transpiler.emit.python.py import Expr
from transpiler.library.rows import Role, Row
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_BLANK_ORIGINS = {"line": 0, "source": ""}
_POSITIONS = t.REAL | t.BOOL | t.NULL | t.ANY
_Access = n.Attribute | n.Index | n.Slice


def owner_of(e: Emitter, node: _Access) -> Value:
    if isinstance(node.owner, n.Super):
        code = e.call("super") if _is_directly_in_method(e) else _explicit_super(e)
        return Value(code, e.type_of(node.owner))
    owner = e.value(node.owner)
    # Python evaluates an owner before its index, so that a check would come too soon.
    is_late = not isinstance(node, n.Attribute) and (
        not e.effects.of(node).is_pure
        or any(map(e.analysis.failures.is_noticed, n.children(node)[1:]))
    )
    return owner if is_late else assured(e, node, owner)


def _is_directly_in_method(e: Emitter) -> bool:
    return e.scope.parent is None and not e.scope.is_static


def _explicit_super(e: Emitter) -> Expr:
    cls = e.scope.owner
    assert cls
    if e.scope.is_static and cls.parent:
        return class_reference(e, cls.parent)
    return e.call("super", class_reference(e, cls), py.name("self"))


def unless_null(
    e: Emitter, node: n.Expr, owner: Value, access: Callable[[Value], Expr]
) -> Expr:
    """`owner?.x`"""
    if not owner.type.may_be(t.NULL):
        return access(owner)
    owner = e.reusable(owner)
    present = Value(owner.code, owner.type.without(t.NULL) or t.ANY, owner.effects)
    if (code := e.attempt(lambda: access(present))) is not None:
        return py.conditional(py.is_not_none(owner.code), code, py.NONE)
    result = py.name(e.fresh("value"))
    logic.branches(
        e,
        py.is_not_none(owner.code),
        lambda: e.emit(ir.assign(result, access(present))),
        lambda: e.emit(ir.assign(result, py.NONE)),
    )
    return result


def find(e: Emitter, node: n.Attribute, owner: Value) -> Targets:
    return targets_of(e.world, e.scope, node, owner.type)


def refusal(
    e: Emitter, node: n.Node, members: Iterable[Member], *, writes: bool = False
) -> str:
    """Why an access raises, if none of the members that it can reach allows it."""
    reasons = {_why_not(e, member, writes) for member in members}
    if not reasons or "" in reasons:
        return ""
    e.facts.fail(e.unit, node, reason := min(reasons))
    del e.facts.faults[node]
    return reason


def _why_not(e: Emitter, member: Member, writes: bool) -> str:
    title = f"`{member.owner.name}.{member.name}`"
    node = member.node
    scope: str | None = member.scope
    if isinstance(node, n.Property) and not writes:
        scope = node.reader.scope if node.reader else None
    if writes:
        scope = member.write_scope
        if (
            isinstance(node, n.Field)
            and node.is_final
            and not _is_constructing(e, member)
        ):
            scope = None
    if scope is None or member.kind is MemberKind.EVENT:
        return f"{title} cannot be {'assigned' if writes else 'read'}"
    return "" if member.owner.allows(scope, e.scope.owner) else f"{title} is {scope}"


def _is_constructing(e: Emitter, member: Member) -> bool:
    holder = e.facts.parent_of.get(e.scope.root.function)
    return isinstance(holder, n.Constructor) and not member.is_static


def raising(e: Emitter, reason: str, *operands: Value) -> Expr:
    before_failing(e, *operands)
    return e.call("throw", py.string(reason))


def before_failing(e: Emitter, *operands: Value) -> None:
    """Evaluate the operands of something that is sure to raise, where that shows."""
    for operand in operands:
        is_noticed = operand.node and e.analysis.failures.is_noticed(operand.node)
        if is_noticed or not operand.effects.is_pure:
            e.discard(operand)


def attribute_name(e: Emitter, found: Targets, name: str) -> str:
    spellings = {e.names.member(member) for member in found.members}
    if len(spellings) > 1:
        spellings = {
            e.names.member(m)
            for m in found.members
            if m.owner.allows(m.scope, e.scope.owner)
        }
    if len(spellings) == 1 and not (
        found.is_unknown or found.objects or found.undeclared
    ):
        return spellings.pop()
    if (
        found.rows
        and not found.is_scripted
        and not found.is_unknown
        and not found.rows[0][0].fallback
    ):
        return dotnet_member(name)
    return e.names.loose(name, e.scope.owner)


def only_members(found: Targets) -> list[Member]:
    """The members that an access reaches, if it can reach nothing else."""
    is_mixed = found.is_unknown or found.rows or found.objects or found.undeclared
    return [] if is_mixed else list(found.members)


def event_of(e: Emitter, found: Targets, name: str) -> tuple[Member, str] | None:
    """The event and its Python method, for `add_x`, `remove_x` and `trigger_x`."""
    members = list(found.members) or (
        members_named(e.world, name) if found.is_unknown else []
    )
    if members and all(member.kind is MemberKind.EVENT_VERB for member in members):
        assert members[0].target
        return members[0].target, members[0].verb
    return None


def generic_row(
    e: Emitter, role: Role, name: str, owner: Value, found: Targets
) -> Row | None:
    """The row to use when a receiver is not surely an object of the script."""
    is_checked = owner.type.has(t.RESOURCE)  # with the other uses of .NET
    if owner.type.without(t.NULL) and not (
        found.rows or found.is_unknown or is_checked
    ):
        # A function may be written for more types than its callers pass today.
        symbol = e.facts.symbol_of.get(owner.node) if owner.node else None
        if not (symbol and symbol.parameter):
            return None
    reached = found.methods if role is Role.METHOD else found.properties
    if len(reached) == 1 and not found.is_unknown and not found.is_scripted:
        return reached[0][0]
    if found.is_scripted and not reached and not found.is_unknown:
        return None
    rows = [row for row, _ in reached] + list(e.table.named(role, name))
    return next((row for row in rows if row.fallback), None)


def read_member(
    e: Emitter, node: n.Node, owner: Value, name: str, found: Targets
) -> Expr:
    if reason := refusal(e, node, only_members(found)):
        return raising(e, reason, owner)
    if name in _BLANK_ORIGINS and e.table.traits.has_blank_origins:
        if found.members and all(m.owner.decl is None for m in found.members):
            origin = py.attribute(owner.code, name)
            return py.any_of(origin, py.literal(_BLANK_ORIGINS[name]))
    if name == "top" and e.analysis.natives.covers(owner.type):
        return py.subscript(owner.present().code, py.literal(-1))
    if name == "size" and (count := counted(e, owner)):
        return count
    if row := generic_row(e, Role.PROPERTY, name, owner, found):
        code = Operation(e, row, [], owner).code(node)
        if name == "empty":
            return logic.as_condition(code)
        if (
            name == "keys"
            and isinstance(code, cst.Call)
            and recognise.calls(code, "Set")
        ):
            return KeySet(code.func, code.args)
        return code
    is_special = name in SPECIAL_METHODS and found.members
    if is_special or generic_row(e, Role.METHOD, name, owner, found):
        return e.call("bound_method", owner.code, py.string(name))
    if event := event_of(e, found, name):
        return py.attribute(
            py.attribute(owner.code, e.names.member(event[0])), event[1]
        )
    if is_missing(e, node, owner, name, found):
        return e.call("missing_member", owner.code, py.string(name))
    if name == "__members" and not found.members:
        return e.call("record_members", owner.code)
    return py.attribute(owner.present().code, attribute_name(e, found, name))


def is_missing(
    e: Emitter, node: n.Node, owner: Value, name: str, found: Targets
) -> bool:
    """Whether the receiver is surely of a built-in type that lacks the member."""
    is_retired = name in e.table.retired
    if found.is_scripted or found.rows or found.is_unknown:
        if is_retired and found.is_unknown and name not in e.facts.member_names:
            message = f"`{name}` is a member of built-in types only in 0.9.9"
            e.note(
                notes.CERTAIN_FAULT,
                node,
                message,
                "if the script is that old, pass `--dialect 0.9.9`",
            )
        return False
    fix = "0.9.9 had it: try `--dialect 0.9.9`" if is_retired else ""
    e.note(
        notes.CERTAIN_FAULT, node, f"a value of type {owner.type} has no `{name}`", fix
    )
    return True


def attribute(e: Emitter, node: n.Attribute) -> Expr | Value:
    if is_type_name(node) and isinstance(node.owner, n.Attribute):
        return e.call("type_name", e.code(node.owner.owner))
    owner = owner_of(e, node)
    if node.optional:
        return unless_null(
            e,
            node,
            owner,
            lambda it: read_member(e, node, it, node.name, find(e, node, it)),
        )
    found = find(e, node, owner)
    is_end = node.name in ("front", "back") and e.table.named(Role.PROPERTY, node.name)
    if is_end and owner.type.without(t.NULL).within(t.LIST | t.TUPLE):
        return _end_item(e, node, owner, found)
    return read_member(e, node, owner, node.name, found)


def _end_item(
    e: Emitter, node: n.Attribute, owner: Value, found: Targets
) -> Expr | Value:
    index = py.subscript(
        unwrapped(owner.present().code), py.literal(0 if node.name == "front" else -1)
    )
    if node in e.world.cannot_miss:
        return index
    code = read_member(e, node, owner, node.name, found)
    return Value(
        code,
        e.type_of(node),
        e.effects.of(node),
        node,
        index if not e.options.exact and may_raise_instead(e, node) else None,
    )


def index(e: Emitter, node: n.Index) -> Expr | Value:
    key, owner = index_operands(e, node)
    if node.optional:
        key = _whether_used_or_not(e, key, "key")
        return unless_null(e, node, owner, lambda it: read_item(e, node, it, key).code)
    return read_item(e, node, owner, key)


def _whether_used_or_not(e: Emitter, value: Value, hint: str) -> Value:
    """The script evaluates what is inside `?[...]` before it looks at the owner."""
    can_wait = value.effects.is_pure and not e.may_raise(value)
    return value if can_wait else e.save(value, hint)


def index_operands(
    e: Emitter, node: n.Index, before: Iterable[Value] = ()
) -> list[Value]:
    """`before`, the key and the owner, which the script evaluates in that order."""
    if isinstance(node.owner, n.Super):
        return [*e.values([node.index], [*before]), owner_of(e, node)]
    *earlier, owner = _with_owner(e, node, e.values([node.index], [*before]))
    return [*earlier, indexed(e, node, owner)]


def _with_owner(
    e: Emitter, node: n.Index | n.Slice, earlier: list[Value]
) -> list[Value]:
    with e.capture() as statements:
        owner = owner_of(e, node)
    e.run_after(earlier, statements, node.owner)
    return [*earlier, owner]


def indexers(e: Emitter, node: n.Index, owner: Value) -> list[Member]:
    """The indexers that an access reaches, if it surely reaches one."""
    classes = classes_in(owner.type)
    if isinstance(node.owner, n.Super) and e.scope.owner and e.scope.owner.parent:
        classes = [e.scope.owner.parent]
    members = [member for cls in classes if (member := cls.find(INDEXER))]
    is_sure = owner.type.without(t.NULL).within(t.INSTANCE) and len(members) == len(
        classes
    )
    return members if is_sure else []


def read_item(e: Emitter, node: n.Index, owner: Value, key: Value) -> Value:
    result, effects = e.type_of(node), combined(
        [owner.effects, key.effects, e.effects.of_action(node)]
    )
    if members := indexers(e, node, owner):
        if reason := refusal(e, node, members):
            return Value(raising(e, reason, key, owner), t.ANY, effects)
        e.reorder(pair := [key, owner], [1, 0])
        if isinstance(node.owner, n.Super):
            return Value(
                py.method(pair[1].code, "__getitem__", pair[0].code),
                result,
                effects,
                node,
            )
        return Value(
            py.subscript(pair[1].present().code, pair[0].code), result, effects, node
        )
    if owner.type.within(t.TUPLE):
        owner = owner.coded(unwrapped(owner.code))
    code = Operation(
        e, e.table.require(Role.SYNTAX, "[]"), [owner, key], order=[1, 0]
    ).code(node)
    match code:
        case cst.Call(
            func=cst.Attribute(value=mapping, attr=cst.Name("get")), args=[arg]
        ):
            present = py.subscript(mapping, arg.value)
            if node in e.world.cannot_miss or not result.may_be(t.NULL):
                return Value(present, result, effects, node)
            if may_raise_instead(e, node):
                return Value(code, result, effects, node, present)
    return Value(code, result, effects, node)


def slice_bounds(
    e: Emitter, node: n.Slice, before: Iterable[Value] = ()
) -> list[Value]:
    """`before`, the two bounds and the owner. An omitted bound is None, a null one 0."""
    written = [bound for bound in (node.lower, node.upper) if bound]
    earlier = [*before]
    for after, bound in enumerate(written, 1):
        earlier = e.values([bound], earlier)
        later = map(e.analysis.failures.is_noticed, [*written[after:], node.owner])
        if earlier[-1].type.without(_POSITIONS) and any(later):
            code = e.call("to_int", earlier[-1].code)  # which may fail before those
            earlier[-1] = Value(code, t.INT, earlier[-1].effects)
            e.save_up_to(earlier, range(len(earlier)))
        elif node.optional:
            earlier[-1] = _whether_used_or_not(e, earlier[-1], "bound")
    *earlier, owner = _with_owner(e, node, earlier)
    start = len(earlier) - len(written)
    given = iter(earlier[start:])
    bounds = [
        _bound(e, next(given)) if b else Value(py.NONE, t.NULL)
        for b in (node.lower, node.upper)
    ]
    return [*earlier[:start], *bounds, owner]


def _bound(e: Emitter, value: Value) -> Value:
    if not value.type.may_be(t.NULL):
        return value
    return Value(e.call("to_int", value.code), t.INT, value.effects)


def slice_(e: Emitter, node: n.Slice) -> Expr:
    lower, upper, owner = slice_bounds(e, node)
    row = e.table.require(Role.SYNTAX, "[..]")

    def access(it: Value) -> Expr:
        given = [lower, upper] if node.upper else [lower] if node.lower else []
        order = [*range(1, len(given) + 1), 0]
        return Operation(e, row, [it, *given], order=order).code(node)

    return unless_null(e, node, owner, access) if node.optional else access(owner)


def static_member(e: Emitter, node: n.Path, *, writes: bool = False) -> Expr | str:
    """`Class::name`, or why it raises."""
    if reason := e.facts.faults.get(node):
        return reason
    if external := e.facts.externals.get(node):
        if external.row:
            code = fill(e, external.row.fallback or "None", {})
            if writes and not isinstance(code, cst.Attribute):
                e.note(
                    notes.CERTAIN_FAULT,
                    node,
                    reason := f"`{external.row.name}` cannot be assigned",
                )
                return reason
            return code
        assert external.foreign
        return py.attribute(
            foreign_type(e, external.foreign), dotnet_member(external.member)
        )
    symbol, name = e.facts.symbol_of[node], node.parts[-1]
    classes = classes_of(e.facts, symbol)
    if not classes:
        return py.attribute(variable(e, symbol), e.names.public(name))
    members = [member for cls in classes if (member := cls.find(name, e.scope.owner))]
    if not members or not members[0].is_static:
        e.note(
            notes.CERTAIN_FAULT,
            node,
            reason := f"`{classes[0].name}` has no static `{name}`",
        )
        return reason
    if reason := refusal(e, node, members, writes=writes):
        return reason
    member = members[0]
    # Assigning through a subclass would give it an attribute of its own.
    is_inherited = (
        writes and member.owner is not classes[0] and member.kind is MemberKind.FIELD
    )
    holder = (
        class_reference(e, member.original.owner)
        if is_inherited
        else variable(e, symbol)
    )
    if member.kind is MemberKind.EVENT_VERB and member.target:
        return py.attribute(
            py.attribute(holder, e.names.member(member.target)), member.verb
        )
    return py.attribute(holder, e.names.member(member))


def path(e: Emitter, node: n.Path) -> Expr:
    external = e.facts.externals.get(node)
    if external and external.row and external.row.role is Role.CONSTANT:
        return Operation(e, external.row, []).code()
    found = static_member(e, node)
    return raising(e, found) if isinstance(found, str) else found


def foreign_type(e: Emitter, foreign: ForeignType) -> Expr:
    """A name at the top of the module for a type of .NET or COM."""
    wish = foreign.name.rpartition(".")[2].partition("{")[0]
    is_ours_too = wish in dir(addyrt.dotnet)  # only some of its members need the bridge
    alias = e.module_alias(f"Clr{wish}" if is_ours_too else wish, foreign)
    if alias not in e.preamble:
        lists = {"namespaces": foreign.namespaces, "assemblies": e.options.assemblies}
        args = [
            py.keyword(key, py.list_of(map(py.string, names)))
            for key, names in lists.items()
            if names
        ]
        function = "dotnet.com_type" if foreign.is_com else "dotnet.clr_type"
        e.preamble[alias] = ir.assign(
            py.name(alias), e.call(function, py.string(foreign.name), *args)
        )
    return py.name(alias)
