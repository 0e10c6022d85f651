"""Hypothesis strategies for the annotated types.

A value is generated as the Python that makes it. Each side evaluates that text for itself,
so what is reported is exactly what was called.
"""

import dataclasses
import inspect
import types
import typing
from collections import abc, deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple, TypeAlias, TypeVar

from hypothesis import strategies as st

import addyrt
from transpiler.review.calls.literals import literal
from transpiler.review.calls.plan import Plan
from transpiler.review.calls.scalars import scalar_strategies
from transpiler.review.calls.sides import PythonSide
from transpiler.review.calls.targets import Kind, Target
from transpiler.review.calls.twins import twins
from transpiler.review.verdict import UncheckedError

_MOST_ITEMS = 4
_MOST_STEPS = 3  # that prepare an instance
_DEEPEST = 3
_LISTS = (list, abc.Sequence, abc.MutableSequence, abc.Collection, abc.Iterable)
_MAPS = (dict, abc.Mapping, abc.MutableMapping, addyrt.Map)
_WRAPPED = (set, deque, addyrt.Set, addyrt.Stack)


class Use(NamedTuple):
    target: Target
    values: list["Value"]


class Instance(NamedTuple):
    """A new object, and the calls that follow on it."""

    creation: Use
    steps: list[Use]


# Text, or pieces to join.
Value: TypeAlias = "str | Instance | list[Value]"
_Strategy: TypeAlias = "st.SearchStrategy[Value]"
_Lists: TypeAlias = "st.SearchStrategy[list[Value]]"


class _AnyInstance:
    """As a type: an instance of any of the program's classes."""


class NoValuesError(UncheckedError):
    pass


def _joined(before: str, items: Iterable[Value], after: str) -> Value:
    pieces = [piece for item in items for piece in (", ", item)]
    return [before, *pieces[1:], after]


def _key(entry: Value) -> str:
    return repr(entry[0])


def _after(start: str, values: _Strategy) -> _Strategy:
    return values.map(lambda value: [start, value])


class Values:
    def __init__(
        self, plan: Plan, python: PythonSide, constants: Sequence[object]
    ) -> None:
        self._plan = plan
        self._python = python
        self._known: dict[tuple[object, ...], _Strategy] = {}
        self._scalars = scalar_strategies(constants, self._spelt)

    def uses(self, target: Target, depth: int = 0) -> "st.SearchStrategy[Use]":
        """Raises NoValuesError if a parameter's type has none."""
        first = [self._receivers(target)] if target.has_instance else []
        return st.tuples(*first, self._arguments(target, depth)).map(
            lambda parts: Use(target, [*parts[:-1], *parts[-1]])
        )

    def _arguments(self, target: Target, depth: int) -> _Lists:
        hints = self._python.hints(target)
        each = [self._of(hint, depth, target.attributes) for hint in hints]
        rest: _Lists = st.just([])
        if target.parameters and target.parameters[-1].is_variadic:
            rest = st.lists(each.pop(), max_size=_MOST_ITEMS)
        given = st.tuples(st.tuples(*each), rest).map(lambda x: [*x[0], *x[1]])
        required = sum(not (p.is_optional or p.is_variadic) for p in target.parameters)
        if required >= len(each):
            return given
        counts = st.integers(required, len(each) + 1)
        return st.builds(
            lambda n, args: args[:n] if n <= len(each) else args, counts, given
        )

    def _receivers(self, target: Target) -> _Strategy:
        """Instances of the classes that have this very member."""
        owner = self._python.class_of(target)
        member = inspect.getattr_static(owner, target.name, None)
        return self._instances(
            owner,
            0,
            lambda cls: inspect.getattr_static(cls, target.name, None) is member,
        )

    def _instances(
        self, base: type, depth: int, fits: Callable[[type], bool] = bool
    ) -> _Strategy:
        options = []
        for new in self._callable(Kind.NEW) if depth <= _DEEPEST else ():
            cls = self._python.class_of(new)
            if issubclass(cls, base) and fits(cls):
                try:
                    creations = self.uses(new, depth + 1)
                except NoValuesError:
                    continue
                options.append(st.builds(Instance, creations, self._steps(cls, depth)))
        if not options:
            raise NoValuesError(f"no `{base.__name__}` can be made safely")
        return st.one_of(options)

    def _steps(self, cls: type, depth: int) -> "st.SearchStrategy[list[Use]]":
        """Its fields are set, as by `new C {...}`, and some of its methods are called."""
        fields: list[st.SearchStrategy[Use]] = []
        calls: list[st.SearchStrategy[Use]] = []
        for target in self._callable(Kind.METHOD, Kind.WRITE):
            is_own = (
                target.has_instance and self._python.class_of(target) in cls.__mro__
            )
            is_query = target.python_form and not target.is_statement
            if is_own and not is_query and (depth == 0 or not target.is_code):
                try:
                    arguments = self._arguments(target, depth + 1)
                except NoValuesError:
                    continue
                uses = arguments.map(partial(Use, target))
                (calls if target.is_code else fields).append(uses)
        settings = st.sampled_from([[], fields]).flatmap(lambda x: st.tuples(*x))
        later = st.lists(
            st.one_of(calls + fields), max_size=_MOST_STEPS if calls else 0
        )
        return st.builds(lambda first, then: [*first, *then], settings, later)

    def _callable(self, *kinds: Kind) -> list[Target]:
        return [
            target
            for target, approach in self._plan.targets.items()
            if target.kind in kinds
            and not approach.skipped
            and self._python.has(target)
        ]

    def _of(self, hint: Any, depth: int, attributes: tuple[str, ...] = ()) -> _Strategy:
        if (key := (repr(hint), depth, attributes)) not in self._known:
            self._known[key] = self._build(
                self._python.resolved(hint), depth, attributes
            )
        return self._known[key]

    def _build(self, hint: Any, depth: int, attributes: tuple[str, ...]) -> _Strategy:
        origin, args = typing.get_origin(hint) or hint, typing.get_args(hint)
        if origin in (typing.Union, types.UnionType):
            # None first, since shrinking towards it ends a recursive type.
            ordered = sorted(args, key=lambda each: each is not type(None))
            return self._either(ordered, depth, attributes)
        if isinstance(hint, TypeVar):
            choices = hint.__constraints__ or [hint.__bound__ or int]
            return self._either(choices, depth, attributes)
        if origin is typing.Literal:
            return st.sampled_from(args).map(literal)
        if origin in (typing.Required, typing.NotRequired, typing.Annotated):
            return self._of(args[0], depth)
        if origin in (Any, object):
            nested = [list[int], list[str], dict[str, int]] if depth < 2 else []
            plain = self._either([int, str, float, bool, None, *nested], depth, ())
            if not attributes:
                return plain
            return plain | self._either(
                [addyrt.Object, _AnyInstance], depth, attributes
            )
        if origin in self._scalars:
            return self._scalars[origin]
        if origin is abc.Callable:
            return self._functions(args, depth)
        if origin is addyrt.Ref:
            inner = self._of(args[0] if args else Any, depth)
            return inner.map(lambda value: [f"{self._spelt(origin)}(", value, ")"])
        if origin is tuple and args and args[-1] is not ...:
            parts = st.tuples(*(self._of(each, depth + 1) for each in args))
            return parts.map(_as_tuple)
        if origin in (tuple, *_LISTS, *_MAPS, *_WRAPPED):
            return self._collections(origin, args, depth)
        if not isinstance(origin, type) or depth > _DEEPEST:
            raise NoValuesError(f"there is no way to generate `{hint}`")
        return self._objects(origin, depth, attributes)

    def _either(
        self, hints: Iterable[Any], depth: int, attributes: tuple[str, ...]
    ) -> _Strategy:
        options, refusal = [], NoValuesError()
        for hint in hints:
            try:
                options.append(self._of(hint, depth, attributes))
            except NoValuesError as error:
                refusal = error
        if not options:
            raise refusal
        return st.one_of(options)

    def _collections(self, origin: type, args: Sequence[Any], depth: int) -> _Strategy:
        first, second, *_ = *args, Any, Any
        if origin is set or origin in _MAPS:  # whose items must be hashable
            first = int | str if first is Any else first
        try:
            items = self._of(first, depth + 1)
            if origin in _MAPS:
                values = self._of(second, depth + 1)
                items = st.builds(lambda key, value: [key, ": ", value], items, values)
        except NoValuesError:
            if depth == 0:
                raise
            items = st.nothing()  # a tree ends in nodes without children
        lists = st.just([]) if items.is_empty else st.lists(items, max_size=_MOST_ITEMS)
        if origin is tuple:
            return lists.map(_as_tuple)
        if origin in _MAPS:
            maps = lists.map(lambda pairs: {_key(x): x for x in pairs}.values())
            return maps.map(lambda pairs: _joined("{", pairs, "}"))
        ends = (f"{self._spelt(origin)}([", "])") if origin in _WRAPPED else "[]"
        return lists.map(lambda values: _joined(ends[0], values, ends[1]))

    def _objects(self, cls: type, depth: int, attributes: tuple[str, ...]) -> _Strategy:
        if typing.is_typeddict(cls):
            return self._rows(cls, depth)
        if self._python.is_anonymous(cls):
            return self._anonymous(cls, depth)
        if cls is addyrt.Object:
            return self._made(
                self._spelt(cls), dict.fromkeys(attributes, int | str), depth
            )
        if cls is addyrt.ScriptError:
            return self._scalars[str].map(lambda x: ["addyrt.ScriptError(", x, ")"])
        if getattr(cls, "_is_protocol", False):
            return self._fitting(dict(_protocol_members(cls)), depth)
        return self._instances(object if cls is _AnyInstance else cls, depth)

    def _anonymous(self, cls: type, depth: int) -> _Strategy:
        """The fields that its constructor does not take are assigned afterwards."""
        declared = dataclasses.fields(cls) if dataclasses.is_dataclass(cls) else ()
        later = dict(inspect.get_annotations(cls))
        given = {each.name: later.pop(each.name) for each in declared if each.init}
        made = self._made(cls.__name__, given, depth)
        if not later:
            return made
        base = Target(Kind.NEW, cls.__module__, 0, "", "", cls.__name__, is_code=False)
        as_it_is = dataclasses.replace(base, python_form="{0}", script_form="|x| => x")
        steps = []
        for script_name, name in twins(self._plan.member_names, later).items():
            write = dataclasses.replace(
                base, kind=Kind.WRITE, name=name, script_name=script_name
            )
            values = self._of(later[name], depth + 1)
            steps.append(st.tuples(values).map(list).map(partial(Use, write)))
        creations = made.map(lambda value: Use(as_it_is, [value]))
        return st.builds(Instance, creations, st.tuples(*steps).map(list))

    def _made(self, name: str, fields: Mapping[str, Any], depth: int) -> _Strategy:
        parts = (_after(f"{key}=", self._of(x, depth + 1)) for key, x in fields.items())
        return st.tuples(*parts).map(lambda values: _joined(f"{name}(", values, ")"))

    def _fitting(self, members: Mapping[str, Any], depth: int) -> _Strategy:
        """An anonymous object with these members, or an instance that has them."""
        objects = self._made(self._spelt(addyrt.Object), members, depth)
        try:
            return objects | self._instances(
                object, depth, lambda cls: members.keys() <= _attributes_of(cls)
            )
        except NoValuesError:
            return objects

    def _rows(self, cls: Any, depth: int) -> _Strategy:
        entries = []
        for key, written in cls.__annotations__.items():
            hint = self._python.resolved(written)
            entry = _after(f"{key!r}: ", self._of(hint, depth + 1))
            is_optional = typing.get_origin(hint) is typing.NotRequired
            is_optional |= key in cls.__optional_keys__
            entries.append(st.just("") | entry if is_optional else entry)
        return st.tuples(*entries).map(lambda x: _joined("{", filter(None, x), "}"))

    def _functions(self, args: Sequence[Any], depth: int) -> _Strategy:
        """One that returns a constant, or one of its arguments."""
        takes, gives = args or (..., Any)
        names = ["*_"] if takes is ... else [f"x{i}" for i in range(len(takes))]
        start = f"lambda {', '.join(names)}".rstrip() + ": "
        bodies = self._of(gives, _DEEPEST)
        hints = [] if takes is ... else takes
        passed = [name for name, x in zip(names, hints, strict=False) if x == gives]
        if passed:
            bodies |= st.sampled_from(passed)
        return _after(start, bodies)

    def _spelt(self, cls: type) -> str:
        """A script may have a `Stack` of its own."""
        is_hidden = cls.__name__ in self._python.own_names
        return f"addyrt.{cls.__name__}" if is_hidden else cls.__name__


def _as_tuple(items: Sequence[Value]) -> Value:
    return _joined("(", items, ",)" if len(items) == 1 else ")")


def _protocol_members(protocol: type) -> Iterator[tuple[str, Any]]:
    yield from inspect.get_annotations(protocol).items()
    for name, member in vars(protocol).items():
        if isinstance(member, property) and member.fget:
            yield name, inspect.get_annotations(member.fget).get("return", Any)
        elif callable(member) and not name.startswith("_"):
            yield name, Callable[..., Any]


def _attributes_of(cls: type) -> set[str]:
    """With the names that its constructors mention, among which are its fields."""
    constructors = (vars(each).get("__init__") for each in cls.__mro__)
    codes = (x.__code__ for x in constructors if isinstance(x, types.FunctionType))
    return {*dir(cls), *(name for code in codes for name in code.co_names)}
