"""Making implicit things explicit in the tree, and indexing it."""

from __future__ import annotations

from transpiler.analysis.resolve.facts import Facts
from transpiler.analysis.resolve.symbols import EVAL_BODY
from transpiler.library.callbacks import CALLBACK_METHODS
from transpiler.library.reflection import MEMBER_NAMES
from transpiler.library.rows import Role
from transpiler.program import Unit
from transpiler.source import Source
from transpiler.syntax import nodes as n
from transpiler.syntax.parser import parse

_TAKE_ONE_ITEM = ("each", "select", "where", "any", "all", "groupBy", "times")
_MAP_MAKERS = ("groupBy", "mapTo")


def prepare(facts: Facts) -> None:
    for unit in facts.units:
        index_tree(facts, unit, unit.tree)
    facts.member_names.update(_member_names(facts))
    hidden = {parameter.name for parameter, _ in facts.nodes(n.Parameter)}
    for call, unit in list(facts.nodes(n.Call)):
        if isinstance(call.callee, n.Attribute) and call.args:
            _declare_index(facts, call, call.callee.name)
            if call.callee.name not in facts.member_names:
                _spell_out_builtin(facts, unit, call.callee.name, call.args[-1], hidden)
    facts.evaluating = facts.loaded_with(
        {unit for name, unit in facts.nodes(n.Name) if name.name == "eval"}
    )
    facts.reflecting = facts.loaded_with(_reflecting_scripts(facts))


def index_tree(facts: Facts, unit: Unit, root: n.Node) -> None:
    pending = [root]
    while pending:
        node = pending.pop()
        if isinstance(node, n.Call):
            _inline_eval(node, unit)
        elif isinstance(node, n.Lambda):
            _drop_dead_store(node.function)
        facts.nodes_by_type[type(node)].append((node, unit))
        for child in reversed(n.children(node)):
            facts.parent_of[child] = node
            pending.append(child)


def _inline_eval(call: n.Call, unit: Unit) -> None:
    """Turn `eval` of a literal into a call of a function with that body."""
    match call:
        case n.Call(
            callee=n.Name(name="eval"),
            args=[
                n.Item(value=n.Literal(kind="string") as text, spread=False, name=None)
            ],
        ):
            script, errors = parse(
                Source(unit.source.path, f"{text.value}\n;"), unit.dialect
            )
        case _:
            return
    body = script.block
    if errors or not body.body or any(isinstance(x, n.Import) for x in n.walk(body)):
        return
    for node in n.walk(body):
        node.span, node.leading, node.trailing = text.span, (), ()
    body.closing = ()
    call.callee, call.args = as_function_call(body, text.span).callee, []


def _drop_dead_store(function: n.Function) -> None:
    """`|sum, x| => sum += x` means `|sum, x| => sum + x`."""
    match function.body.body if function.body else []:
        case [
            n.Return(
                value=n.Assign(target=n.Name(name=name) as target, op=op, value=value)
            ) as only
        ] if op:
            is_own = any(
                p.name == name and not p.by_reference for p in function.parameters
            )
            if is_own and not any(isinstance(each, n.Lambda) for each in n.walk(value)):
                only.value = n.Binary(only.span, op, target, value)


def as_function_call(body: n.Block, span: n.Span) -> n.Call:
    """Statements as `eval` runs them: in a function that gives the last one's value."""
    if isinstance(last := body.body[-1], n.ExprStmt):
        body.body[-1] = n.Return(last.span, last.value)
    is_expression = len(body.body) == 1 and isinstance(last, n.ExprStmt)
    function = n.Function(span, EVAL_BODY, [], body, is_expression)
    return n.Call(span, n.Lambda(span, function), [])


def _member_names(facts: Facts) -> set[str]:
    names = {value.name for value, _ in facts.nodes(n.FieldValue)}
    for decl, _ in facts.nodes(n.ClassDecl):
        names.update(member.name for member in decl.members)
        names.update(parameter.name for parameter in decl.record_parameters or ())
    for assign, _ in facts.nodes(n.Assign):
        if isinstance(assign.target, n.Attribute):
            names.add(assign.target.name)
    return names


def _spell_out_builtin(
    facts: Facts, unit: Unit, method: str, item: n.Item, hidden: set[str]
) -> None:
    """`items.each(println)` as `items.each(|item| => println(item))`, which gets a loop."""
    name, span = item.value, item.span
    if (
        method not in _TAKE_ONE_ITEM
        or not isinstance(name, n.Name)
        or name.name in hidden
        or item.spread
    ):
        return
    row = facts.table(unit).find(Role.FUNCTION, name.name)
    takes_one = (
        row is not None and sum(not each.variadic for each in row.parameters) == 1
    )
    # A map's `each` passes two arguments.
    may_be_a_map = facts.nodes(n.MapDisplay) or any(
        x.name in _MAP_MAKERS for x, _ in facts.nodes(n.Attribute)
    )
    if takes_one and not (method == "each" and may_be_a_map):
        call = n.Call(
            span, n.Name(span, name.name), [n.Item(span, n.Name(span, "item"))]
        )
        function = n.Function(
            span,
            "",
            [n.Parameter(span, "item")],
            n.Block(span, [n.Return(span, call)]),
            True,
        )
        facts.nodes(n.Name).remove((name, unit))
        item.value = n.Lambda(span, function)
        facts.parent_of[item.value] = item
        index_tree(facts, unit, item.value)


def _declare_index(facts: Facts, call: n.Call, method: str) -> None:
    """Give a callback that reads `__index` a parameter of that name."""
    callback = call.args[-1].value
    passes = CALLBACK_METHODS.get(method)
    if isinstance(callback, n.Lambda) and passes and passes.offers_key:
        function = callback.function
        if len(function.parameters) == passes.arity:
            inside = n.walk(function, into_functions=False)
            if any(isinstance(x, n.Name) and x.name == "__index" for x in inside):
                function.parameters.append(
                    index := n.Parameter(function.span, "__index")
                )
                facts.parent_of[index] = function


def _reflecting_scripts(facts: Facts) -> set[Unit]:
    """Those that may look at a type's members."""
    holders = {unit for _, unit in facts.nodes(n.TypeOf)}
    found = set()
    for node, unit in facts.nodes(n.Attribute):
        user = facts.parent_of[node]
        if node.name == "type" and not is_type_name(user):
            holders.add(unit)
    with_types = facts.loaded_with(holders) if holders else set()
    for node, unit in facts.nodes(n.Attribute):
        if node.name in MEMBER_NAMES and unit in with_types:
            found.add(unit)
    return found


def is_type_name(node: n.Node) -> bool:
    """Whether it is `value.type.name`."""
    match node:
        case n.Attribute(name="name", owner=n.Attribute(name="type", optional=False)):
            return True
    return False
