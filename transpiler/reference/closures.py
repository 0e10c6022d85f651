"""The functions that a script writes, and what a lambda captures."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from addyrt import ScriptError
from addyrt._signatures import NO_DEFAULT, Parameter
from transpiler.library.callbacks import CALLBACK_METHODS
from transpiler.reference.functions import Function, parameter
from transpiler.reference.machine import Goto, Machine, Oddity, Return, rule
from transpiler.reference.objects import Class
from transpiler.reference.scopes import MISSING, Frame, Names, Variable
from transpiler.syntax import nodes as n

_INDEX = "__index"


def declared(m: Machine, parameters: list[n.Parameter]) -> list[Parameter]:
    return [
        parameter(
            each.name,
            m.evaluate(each.default) if each.default else NO_DEFAULT,
            by_reference=each.by_reference,
            variadic=each.variadic,
            required=each.required,
        )
        for each in parameters
    ]


def completed(frame: Frame, parameters: list[Parameter], given: Names) -> Names:
    """The arguments of a call, with the defaults of those that it leaves out."""
    variables = dict(given)
    for each in parameters:
        if each.name not in given:
            variables[each.name] = Variable([] if each.variadic else each.default)
        elif each.variadic and frame.library.traits.spreads_last_list:
            rest = variables[each.name]
            if isinstance(rest.value, list):
                rest.value = frame.library.helper("legacy.spread_last")(rest.value)
    return variables


def run_body(m: Machine, body: n.Block) -> Any:
    """Run statements in the frame's present block, and give what they return."""
    at = m.at
    try:
        m.run(body.body)
    except Return as jump:
        m.at = at
        return jump.value
    except Goto as jump:
        raise ScriptError(f"there is no label {jump.label} to go to") from None
    return None


class Closure(Function):
    """A function, lambda or method of the script.

    Without a `holder` it has the rights of its caller.
    """

    def __init__(
        self,
        m: Machine,
        node: n.Function,
        home: Frame,
        this: Any = None,
        holder: Class | None = None,
    ) -> None:
        super().__init__(declared(m, node.parameters), self._run)
        self.machine, self.node, self.home = m, node, home
        self.this, self.holder = this, holder
        self.originals: Names = {}  # variables of the function that made it
        self.copies: Names = {}
        # Whether it uses the originals for as long as its maker has them.
        self.is_local = False

    def _run(self, given: Names) -> Any:
        m, home = self.machine, self.home
        if self.node.body is None:
            raise ScriptError(f"{self.node.name} is abstract")
        variables = completed(home, self.parameters, given)
        frame = Frame(home.unit, home.library, [variables], dict(self.copies))
        frame.this, frame.function = self.this, self.node
        frame.holder = self.holder or m.frame.holder
        live = {
            name: original
            for name, original in self.originals.items()
            if home.is_running and home.find(name) is original
        }
        if self.is_local:
            frame.captured.update(live)
        elif any(it.value is not self.copies[name].value for name, it in live.items()):
            m.oddities.add(Oddity.STALE_CAPTURE)
        before = {name: frame.captured[name].value for name in live}
        try:
            with m.running(frame):
                return run_body(m, self.node.body)
        finally:
            for name, original in live.items():
                if (value := frame.captured[name].value) is not before[name]:
                    original.value = self.copies[name].value = value

    def capture(self, name: str, original: Variable) -> None:
        self.originals[name] = original
        self.copies[name] = Variable(original.value, original.sort)

    def as_callback(self, arity: int | None) -> Function:
        """It sees its maker's variables as they are now, and the key as `__index`."""
        twin = Closure(self.machine, self.node, self.home, self.this, self.holder)
        twin.originals, twin.copies, twin.is_local = self.originals, self.copies, True
        if len(self.parameters) == arity and _INDEX in _free_names(self.node):
            return twin.bind(_INDEX, None)
        return twin


@rule(n.Lambda)
def _lambda(m: Machine, node: n.Lambda) -> Closure:
    frame = m.frame
    closure = Closure(m, node.function, frame, frame.this, frame.holder)
    for name in _free_names(node.function) if frame is not m.top else ():
        if original := frame.find(name):
            closure.capture(name, original)
    return closure


def note_assigned(m: Machine, name: str, node: n.Expr | None, value: Any) -> None:
    """After `name = node`, which matters if that has put a lambda in a local."""
    own = m.frame.own(name)
    if not (isinstance(node, n.Lambda) and own and m.frame is not m.top):
        return
    value.is_local = _is_only_called(m.frame.function, name)
    if name in _free_names(node.function):
        previous = value.copies.get(name)
        if previous is None or previous.value is MISSING:
            value.capture(name, own)  # it can call itself
        else:
            del value.originals[name]  # `f = |x| => f(x) + 1` wraps the previous `f`


@lru_cache(maxsize=1024)
def _free_names(function: n.Function) -> frozenset[str]:
    names = {each.name for each in n.walk(function) if isinstance(each, n.Name)}
    return frozenset(names - {each.name for each in function.parameters})


@lru_cache(maxsize=1024)
def _is_only_called(function: n.Node, name: str) -> bool:
    """Whether the closures in a local variable cannot outlive the function."""
    return not _escapes(function, function, name, frozenset([name]))


def _escapes(
    node: n.Node, function: n.Node, name: str, trusted: frozenset[str]
) -> bool:
    """`trusted` has the variables whose own uses are being looked at."""

    def within(*nodes: n.Node) -> bool:
        return any(_escapes(each, function, name, trusted) for each in nodes)

    match node:
        case n.Name():
            return node.name == name
        case n.Lambda():
            return name in _free_names(node.function)
        case n.Call(callee=n.Name()):
            return within(*node.args)
        case n.Call(
            callee=n.Attribute(name=method), args=[*first, n.Item(value=last)]
        ) if method in CALLBACK_METHODS and isinstance(last, n.Name | n.Lambda):
            return within(node.callee, *first, *n.children(last))
        case n.ExprStmt(
            value=n.Assign(target=n.Name() as target, value=value)
        ) | n.Declarator(target=target, value=value):
            if not isinstance(value, n.Lambda):
                return value is not None and within(value)
            if name not in _free_names(value.function):
                return False
            other = target.name
            return within(value.function) or (
                other not in trusted
                and _escapes(function, function, other, trusted | {other})
            )
    return within(*n.children(node))
