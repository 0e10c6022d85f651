"""What a script can see of the engine: its errors, its hash codes and its reflection."""

from __future__ import annotations

from transpiler.analysis.infer.heap import classes_in
from transpiler.analysis.resolve.symbols import Scope
from transpiler.analysis.typed.differences.survey import Check, Survey
from transpiler.codes import notes
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t

_PARSED = ("int", "long", "float", "decimal", "date", "bool")


def _warn(s: Survey, node: n.Node, message: str) -> None:
    fix = "check that nothing depends on the exact value"
    s.warn(notes.ENGINE_DETAIL, node, message, fix)


def _hash_codes(s: Survey) -> None:
    """Inside a class's own `hashCode`, only their being equal matters."""
    calls = [call for call, _ in s.functions("hash")]
    calls += (
        call.node
        for call in s.methods("hashCode")
        if s.type_of(call.receiver).without(t.INT | t.INSTANCE | t.ANY)
    )
    for call in calls:
        user = s.facts.parent_of[call]
        is_compared = isinstance(user, n.Binary) and user.op in ("==", "!=")
        is_paired = is_compared and all(each in calls for each in n.children(user))
        if not is_paired and s.timeline.scope_of(call).function.name != "hashCode":
            _warn(s, call, "hash values are not those of the interpreter")


def _code_under(s: Survey, statement: n.Try) -> list[n.Node]:
    """Every node that may run while the block of a `try` does."""
    found: list[n.Node] = []
    pending: list[n.Node] = [statement.body]
    seen: set[Scope] = set()
    while pending:
        for node in n.walk(pending.pop(), into_functions=False):
            found.append(node)
            fresh = [scope for scope in s.callees(node) if scope not in seen]
            seen.update(fresh)
            pending += (scope.function for scope in fresh)
    return found


def _meets_engine_errors(s: Survey, statement: n.Try) -> bool:
    """Whether it parses text, or else has nothing of the script's own to catch."""
    code = _code_under(s, statement)
    if any(
        isinstance(node, n.Cast)
        and node.type_name in _PARSED
        and s.type_of(node.value).has(t.STRING)
        for node in code
    ):
        return True
    actions = filter(None, map(s.solver.actions.get, code))
    return not (
        any(isinstance(node, n.Throw | n.ThrowExpr) for node in code)
        or any(action.calls_unknown for action in actions)
    )


def _errors(s: Survey) -> None:
    for node in s.nodes(n.Attribute):
        if node.name in ("line", "source"):
            members = (cls.find(node.name) for cls in classes_in(s.type_of(node.owner)))
            if any(member and member.owner.decl is None for member in members):
                _warn(s, node, f"`{node.name}` refers to the Python, not to the script")
    for statement in s.nodes(n.Try):
        error = statement.error
        reads = [
            node
            for node in s.inside(statement.handler, n.Attribute)
            if node.name == "message"
            and isinstance(node.owner, n.Name)
            and error
            and node.owner.name == error.name
        ]
        if reads and _meets_engine_errors(s, statement):
            _warn(s, reads[0], "an error that the script did not throw has other words")


def _texts_of_functions(s: Survey) -> None:
    for node in s.shown():
        if not (shown := s.type_of(node).only(t.CLOSURE)):
            continue
        scopes = [ref for ref in shown.refs if isinstance(ref, Scope)]
        checked = (x for each in scopes for x in each.function.parameters if x.required)
        if (
            node in s.facts.externals
            or (isinstance(node, n.Attribute) and node.name == "toString")
            or any(each.default and each.default.value == "" for each in checked)
        ):
            _warn(s, node, "the text of this function may show other parameters")


def _reflection(s: Survey) -> None:
    changes_statics = any(node in s.solver.stored for node in s.nodes(n.Path))
    has_annotated_events = any(
        parameter.annotations
        for event in s.nodes(n.Event)
        for parameter in event.parameters
    )
    for node in s.nodes(n.Attribute) if s.facts.reflecting else ():
        if node.name in s.facts.member_names:
            continue
        user = s.facts.parent_of[node]
        if node.name == "sharedValue" and changes_statics:
            s.defect(node, "may keep a static field's earlier value", "reads it anew")
        elif node.name == "methods" and s.nodes(n.Operator):
            if not isinstance(user, n.Index):
                _warn(s, node, "operators are not listed among the methods")
        elif node.name == "events" and has_annotated_events:
            s.defect(
                node, "drops the attributes of an event's parameters", "keeps them"
            )
        elif node.name in ("fields", "properties", "methods", "events"):
            if isinstance(user, n.Attribute) and user.name in (
                "remove",
                "clear",
                "add",
            ):
                s.defect(
                    node, "keeps a change to this map", "gives a new one each time"
                )


CHECKS: list[Check] = [_texts_of_functions, _hash_codes, _errors, _reflection]
