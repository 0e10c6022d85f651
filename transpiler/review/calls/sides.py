"""Making one call, in the Python or on the evaluator, and seeing all that it does."""

import builtins
import dataclasses
import inspect
import io
import linecache
import random
import sys
import typing
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from functools import cache, partial
from importlib import import_module
from traceback import walk_tb
from types import CodeType, FrameType, ModuleType
from typing import Any, NamedTuple

import addyrt
from addyrt._spelling import to_python
from transpiler.reference import Coverage, Interpreter, StepLimit
from transpiler.review import launcher
from transpiler.review.calls.confinement import FreshImports, confined
from transpiler.review.calls.literals import HOMES, literal
from transpiler.review.calls.plan import Plan
from transpiler.review.calls.targets import Kind, Target
from transpiler.review.calls.twins import twins
from transpiler.review.runs.evaluating import uncaught
from transpiler.review.runs.expectation import Uncaught

_FIRST_DRAW = random.Random(launcher.SEED).random()
_ROOTS = frozenset({object, typing.Generic})
_DEPTH = 100_000  # frames, which the worker has the stack for


class Step(NamedTuple):
    target: Target
    values: tuple[str, ...]  # as Python
    variable: str = ""  # that takes the result

    def __str__(self) -> str:
        use = self.target.use(self.values)
        return f"{self.variable} = {use}" if self.variable else use


@dataclasses.dataclass
class Effect:
    """What a step did."""

    result: Any = None
    values: list[Any] = dataclasses.field(default_factory=list)  # given to it
    shown_before: Sequence[str] = ()
    boxed: Sequence[addyrt.Ref[Any]] = ()  # the `&` arguments that came without a Ref
    printed: str = ""
    error: Uncaught | None = None
    exit: SystemExit | None = None
    is_endless: bool = False
    is_void: bool = False  # it proves nothing: it ran out of memory, say
    is_unedited: bool = False  # the line that raised is one of the translation
    is_repeatable: bool = True  # it read no clock, chance or input

    @property
    def has_returned(self) -> bool:
        return not (self.error or self.exit or self.is_endless or self.is_void)


class _NoInput(io.StringIO):
    was_read = False

    def readline(self, size: int | None = -1, /) -> str:  # type: ignore[override]
        self.was_read = True
        return ""


@cache
def _compiled(text: str) -> CodeType:
    return compile(text, "<call>", "eval")


def _standard_names() -> dict[str, Any]:
    return {
        name: getattr(import_module(home), name) if home else import_module(name)
        for name, home in HOMES.items()
    }


class Side(ABC):
    """`names` is where the text of a value is evaluated."""

    def __init__(self, plan: Plan, clock: launcher.Clock) -> None:
        self.plan = plan
        self.names: dict[str, Any] = {}
        self.variables: dict[str, Any] = {}  # of the present example
        self._clock = clock

    def load(self, limit: int) -> Effect:
        """Start afresh."""
        return self._watched(lambda _: self._load(), limit)

    def perform(self, step: Step, limit: int) -> Effect:
        def work(effect: Effect) -> None:
            effect.values = [
                eval(_compiled(text), self.names, self.variables)
                for text in step.values
            ]
            effect.shown_before = list(map(literal, effect.values))
            effect.result = self._use(step.target, effect)
            if step.variable:
                self.variables[step.variable] = effect.result

        return self._watched(work, limit)

    def _watched(self, work: Callable[[Effect], None], limit: int) -> Effect:
        effect, output, stdin = Effect(), io.StringIO(), _NoInput()
        real_stdin, sys.stdin = sys.stdin, stdin
        random.seed(launcher.SEED)
        self._clock.reset()
        depth = sys.getrecursionlimit()
        sys.setrecursionlimit(_DEPTH)  # Hypothesis has lowered it
        try:
            with redirect_stdout(output), confined(), self._limited(limit):
                work(effect)
        except StepLimit:
            effect.is_endless = True
        except SystemExit as leaving:
            effect.exit = leaving
        except Exception as error:
            effect.is_void = isinstance(error, MemoryError)
            self._note_error(error, effect)
        finally:
            sys.stdin = real_stdin
            sys.setrecursionlimit(depth)
        effect.printed = output.getvalue()
        has_drawn = random.random() != _FIRST_DRAW
        effect.is_repeatable = not (has_drawn or self._clock.is_used or stdin.was_read)
        return effect

    @abstractmethod
    def _load(self) -> None: ...

    @abstractmethod
    def _use(self, target: Target, effect: Effect) -> Any: ...

    @abstractmethod
    def _note_error(self, error: Exception, effect: Effect) -> None: ...

    @abstractmethod
    def _limited(self, limit: int) -> typing.ContextManager[None]: ...


class PythonSide(Side):
    """Its limit is a number of lines."""

    def __init__(self, plan: Plan, clock: launcher.Clock) -> None:
        super().__init__(plan, clock)
        self._imports = FreshImports(
            plan.root, [x.module for x in plan.program.scripts]
        )
        self.own_names: dict[str, str] = {}  # functions and classes, with their modules
        self._annotation_names: dict[str, Any] = {}
        linecache.clearcache()

    @property
    def modules(self) -> list[ModuleType]:
        return self._imports.modules()

    def _load(self) -> None:
        self._imports.forget()
        main = import_module(self.plan.program.main.module)
        self.names = _standard_names()
        self._annotation_names = vars(builtins) | vars(typing) | self.names
        for module in sorted(self.modules, key=lambda each: each is main):
            self._annotation_names |= vars(module)
            for name, value in vars(module).items():
                is_own = getattr(value, "__module__", None) == module.__name__
                if callable(value) and (
                    is_own or (module is main and name not in HOMES)
                ):
                    self.names[name] = value
                    self.own_names[name] = module.__name__

    def has(self, target: Target) -> bool:
        """Whether an edit has left it in its module."""
        holder = sys.modules.get(target.module)
        holder = getattr(holder, target.owner, None) if target.owner else holder
        return holder is not None and (not target.is_code or target.name in dir(holder))

    def class_of(self, target: Target) -> type:
        cls: type = getattr(sys.modules[target.module], target.owner)
        return cls

    def is_anonymous(self, cls: object) -> bool:
        """Whether it is a class of bare fields that stands for anonymous objects."""
        if not isinstance(cls, type) or not _ROOTS.issuperset(cls.__bases__):
            return False
        is_bare = "__annotations__" in vars(cls) and "__init__" not in vars(cls)
        is_declared = any(cls.__name__ == each.owner for each in self.plan.targets)
        return (is_bare or dataclasses.is_dataclass(cls)) and not is_declared

    def hints(self, target: Target) -> list[Any]:
        """For each of the script's parameters."""
        written: list[Any] = []
        if target.is_code and target.parameters:
            holder = (
                self.class_of(target) if target.owner else sys.modules[target.module]
            )
            if target.kind is Kind.WRITE:
                attribute = inspect.getattr_static(holder, target.name)
                function = getattr(attribute, "fset", None)
            else:
                function = getattr(holder, target.name)
            if callable(function):
                declared = inspect.signature(function).parameters.values()
                written = [each.annotation for each in declared]
            del written[: target.has_instance or target.kind is Kind.NEW]
        present = {
            k: x for k, x in enumerate(written) if x is not inspect.Parameter.empty
        }
        return [
            self.resolved(present.get(place, each.annotation or Any))
            for place, each in enumerate(target.parameters)
        ]

    def resolved(self, hint: Any) -> Any:
        """An annotation may be text, and name what only a type checker imports."""
        text = getattr(hint, "__forward_arg__", hint)
        if isinstance(text, str):
            try:
                return self.resolved(eval(text, self._annotation_names))
            except Exception:
                return text
        return type(None) if hint is None else hint

    def _use(self, target: Target, effect: Effect) -> Any:
        values = {f"_{place}": value for place, value in enumerate(effect.values)}
        if target.kind is Kind.WRITE:
            holder = effect.values[0] if target.has_instance else self.class_of(target)
            return setattr(holder, target.name, effect.values[-1])
        if target.is_statement:
            return exec(target.use(list(values)), self.names, values)
        return eval(_compiled(target.use(list(values))), self.names, values)

    def _note_error(self, error: Exception, effect: Effect) -> None:
        effect.error = Uncaught(**launcher.describe(error))
        passed = [x for x in walk_tb(error.__traceback__) if self._is_ours(x[0])]
        if passed:
            frame, number = passed[-1]
            line = linecache.getline(frame.f_code.co_filename, number)
            effect.is_unedited = line.strip() in self.plan.fresh_lines
            if isinstance(error, AssertionError) and len(passed) == 1:
                effect.is_void = self._is_refusal(frame)

    def _is_refusal(self, frame: FrameType) -> bool:
        """Whether the translation, too, refuses these arguments on entry."""
        place = frame.f_globals["__name__"], frame.f_code.co_qualname
        return any(
            _is_false(condition, frame)
            for each in self.plan.targets
            if place == (each.module, f"{each.owner}.{each.name}".lstrip("."))
            for condition in each.conditions
        )

    def _is_ours(self, frame: FrameType) -> bool:
        return frame.f_code.co_filename in self._imports.files

    @contextmanager
    def _limited(self, limit: int) -> Iterator[None]:
        def count(frame: FrameType, event: str, _: object) -> Any:
            nonlocal limit
            if (limit := limit - 1) < 0:
                raise StepLimit
            return count

        outer = sys.gettrace()
        sys.settrace(lambda frame, *_: count if self._is_ours(frame) else None)
        try:
            yield
        finally:
            sys.settrace(outer)


def _is_false(condition: str, frame: FrameType) -> bool:
    try:
        return not eval(_compiled(condition), frame.f_globals, frame.f_locals)
    except Exception:  # an edit has renamed the parameter
        return False


class ScriptSide(Side):
    """Its limit is a number of statements."""

    def __init__(self, plan: Plan, clock: launcher.Clock, python: PythonSide) -> None:
        super().__init__(plan, clock)
        self.coverage = Coverage()
        self.steps = 0  # taken so far
        # The Python may take a list where the script takes a stack: at these places.
        self.stack_places: dict[Target, tuple[int, ...]] = {}
        self._python = python
        self._unit = plan.program.parse()[-1]
        block = self._unit.tree.block
        block.body = [block.body[place] for place in plan.loaded]
        self._interpreter = Interpreter(self._unit)

    def _load(self) -> None:
        self._interpreter.run(as_main=False)
        self.names = _standard_names()
        self.names["Object"] = self._anonymous
        for target in self.plan.targets:
            if target.kind is Kind.NEW and target.owner:
                self.names[target.owner] = partial(
                    self._interpreter.new, target.script_owner
                )
        self.learn_anonymous_classes()

    def learn_anonymous_classes(self) -> None:
        for name, value in self._python.names.items():
            if self._python.is_anonymous(value):
                self.names[name] = self._anonymous

    def load(self, limit: int) -> Effect:
        options = self.plan.program.options
        self._interpreter = Interpreter(self._unit, options, coverage=self.coverage)
        return super().load(limit)

    def _anonymous(self, **fields: object) -> object:
        spelt = {
            ours: theirs
            for theirs, ours in twins(self.plan.member_names, fields).items()
        }
        return addyrt.Object(
            **{to_python(spelt.get(k, k)): x for k, x in fields.items()}
        )

    def _use(self, target: Target, effect: Effect) -> Any:
        for place in self.stack_places.get(target, ()):
            if place < len(effect.values) and isinstance(effect.values[place], list):
                effect.values[place] = addyrt.Stack(reversed(effect.values[place]))
        it, values = self._interpreter, list(effect.values)
        for place, each in enumerate(target.parameters, target.has_instance):
            if each.by_reference and place < len(values):
                if not isinstance(values[place], addyrt.Ref):
                    values[place] = addyrt.Ref(values[place])
        effect.boxed = [
            box
            for box, given in zip(values, effect.values, strict=True)
            if box is not given
        ]
        outputs = [addyrt.Ref(None) for _ in range(target.outputs)]
        effect.boxed, values = [*effect.boxed, *outputs], [*values, *outputs]
        if target.script_form:
            return it.call("eval", target.script_form)(*values)
        if target.kind is Kind.FUNCTION:
            return it.call(target.script_name, *values)
        if target.kind is Kind.NEW:
            return it.new(target.script_owner, *values)
        holder = values.pop(0) if target.has_instance else target.script_owner
        action = {Kind.METHOD: it.call_method, Kind.READ: it.read, Kind.WRITE: it.write}
        return action[target.kind](holder, target.script_name, *values)

    def _note_error(self, error: Exception, effect: Effect) -> None:
        effect.error = uncaught(error)
        effect.is_void |= isinstance(error, RecursionError)

    @contextmanager
    def _limited(self, limit: int) -> Iterator[None]:
        self._interpreter.steps_left = limit
        try:
            yield
        finally:
            self.steps += limit - (self._interpreter.steps_left or 0)
            self._interpreter.steps_left = None
