"""The state of a run, the rules for looking up names, and the dispatch on nodes."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from enum import Enum
from importlib import import_module
from typing import Any, TypeVar

from addyrt import ScriptError
from addyrt._errors import INVALID_OPERATION
from addyrt._spelling import snake_case
from transpiler.options import Options
from transpiler.program import Unit
from transpiler.reference.library import Library
from transpiler.reference.objects import Class, Member, is_accessible
from transpiler.reference.scopes import MISSING, Frame, Names, Sort, Variable
from transpiler.syntax import nodes as n

_Rule = TypeVar("_Rule", bound=Callable[["Machine", Any], Any])
_RULES: dict[type[n.Node], Callable[[Machine, Any], Any]] = {}


def rule(*kinds: type[n.Node]) -> Callable[[_Rule], _Rule]:
    """Register the function that runs these kinds of node."""

    def register(function: _Rule) -> _Rule:
        _RULES.update(dict.fromkeys(kinds, function))
        return function

    return register


class Oddity(Enum):
    """What a run may depend on, though a converted module need not reproduce it."""

    ACCESS = "`private`, `protected` or `final` refuses an access at run time"
    ENGINE_WORDING = "the message of an error that the engine raised is read"
    STALE_CAPTURE = "a closure has an old copy of a variable of its running maker"


class StepLimit(BaseException):
    """The run has used up its statements. No script can catch this."""


class Jump(BaseException):
    """Control on its way out of a statement. It is no error, so no `catch` sees it."""


class Break(Jump):
    pass


class Continue(Jump):
    pass


class Goto(Jump):
    def __init__(self, label: Hashable) -> None:
        self.label = label


class Return(Jump):
    def __init__(self, value: Any) -> None:
        self.value = value


class Machine:
    def __init__(
        self, entry: Unit, options: Options, library_for: Callable[[str], Library]
    ) -> None:
        self.options = options
        self.watchers: list[Callable[[Unit, n.Stmt], object]] = []
        self.steps_left = float("inf")
        self.library_for = library_for
        # The top level that is running. A library has its own while it loads.
        self.top = self.frame = Frame(entry, library_for(entry.dialect), [{}])
        self.at: tuple[Unit, n.Node] = entry, entry.tree  # the running statement
        self.bindings: Names = {}
        self.builtins: dict[str, Names] = {}  # by dialect
        self.root_classes: dict[str, Class] = {}  # `object`, by dialect
        self.loaded: dict[Unit, Names] = {}
        self.yielded: list[list[Any]] = [[]]
        self.dotnet_imports: list[n.Import] = []
        self.oddities: set[Oddity] = set()

    @property
    def library(self) -> Library:
        return self.frame.library

    def helper(self, name: str) -> Any:
        """The function of `addyrt` that has this name in the running code's dialect."""
        return self.frame.library.helper(name)

    def evaluate(self, node: n.Expr) -> Any:
        return _RULES[type(node)](self, node)

    def test(self, node: n.Expr) -> bool:
        return bool(self.helper("truth")(self.evaluate(node)))

    def execute(self, node: n.Stmt) -> None:
        self.steps_left -= 1
        if self.steps_left < 0:
            raise StepLimit
        unit, outer = self.frame.unit, self.at
        if self.watchers and unit in self.loaded:  # the text of `eval` is no script
            for watcher in self.watchers:
                watcher(unit, node)
        self.at = unit, node
        _RULES[type(node)](self, node)
        self.at = outer  # an error leaves it at the statement that failed

    def run(
        self,
        body: Sequence[n.Stmt],
        cases: Mapping[Hashable, int] | None = None,
        place: int = 0,
    ) -> None:
        """Run a list of statements, and take each jump to one of its labels or cases."""
        while place < len(body):
            try:
                self.execute(body[place])
                place += 1
            except Goto as jump:
                targets = dict(cases or {})
                for at, each in enumerate(body):
                    if isinstance(each, n.Label):
                        targets[each.name] = at
                if jump.label not in targets:
                    raise
                place = targets[jump.label]

    @contextmanager
    def running(self, frame: Frame) -> Iterator[None]:
        caller, self.frame = self.frame, frame
        try:
            yield
        finally:
            self.frame, frame.is_running = caller, False

    @contextmanager
    def collecting_yields(self) -> Iterator[list[Any]]:
        self.yielded.append([])
        try:
            yield self.yielded[-1]
        finally:
            self.yielded.pop()

    def find(self, name: str) -> Variable | None:
        """In the running function's open blocks, then in those of the top level."""
        return self.frame.find(name) or self.find_global(name)

    def find_global(self, name: str) -> Variable | None:
        return (
            self.top.own(name)
            or self.bindings.get(name)
            or self.builtins[self.frame.unit.dialect].get(name)
        )

    def from_host(self, name: str) -> Any:
        """A function or class of `--host-module`, which has it under its Python name."""
        if not self.options.host_module:
            return None
        host = import_module(self.options.host_module)
        return getattr(host, snake_case(name), None) or getattr(host, name, None)

    def read(self, name: str) -> Any:
        variable = self.find(name)
        if variable is None and (hosted := self.from_host(name)):
            return hosted
        if variable is None or variable.value is MISSING:
            raise ScriptError(f"{name} has no value here")
        if variable.sort is Sort.CLASS:
            raise ScriptError(f"{name} is a class, not a value")
        return variable.value

    def write(self, name: str, value: Any) -> None:
        """Assign the local, or else the global, or else make a variable in this block."""
        variable = self.find(name)
        if variable is None:
            self.frame.blocks[-1][name] = Variable(value)
        elif variable.sort is Sort.VARIABLE:
            variable.value = value
        else:
            message = f"{name} is a {variable.sort.value} and cannot be assigned"
            raise ScriptError(message, INVALID_OPERATION)

    def check_access(self, member: Member) -> None:
        if not is_accessible(member, self.frame.holder):
            self.oddities.add(Oddity.ACCESS)
            raise ScriptError(f"{member.holder.name}.{member.name} is {member.scope}")

    def require_free(self, name: str) -> None:
        """For a function or class, which no global of any sort may have named before."""
        builtins = self.builtins[self.frame.unit.dialect]
        if name in self.top.blocks[0] or name in builtins or name in self.bindings:
            raise ScriptError(f"{name} is already declared")

    def define(self, name: str, value: Any, sort: Sort) -> None:
        self.top.blocks[0][name] = Variable(value, sort)
