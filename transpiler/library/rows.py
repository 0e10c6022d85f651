"""The shape of the library table: one `Row` per operator, function and member.

A row gives the result type, the native Python forms with their conditions, and the
`addyrt` function that is right for any value. Inference, emission, `--exact` and the
reference page all read the same row.
"""

from __future__ import annotations

import ast
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cached_property
from typing import Any, NamedTuple, Protocol
from zlib import crc32

from transpiler.types.lattice import ANY, NEVER, NO_CONSTANT, NULL, RESOURCE, Type

_TESTS_RECEIVER = re.compile(r"\b(?:not|if) self\b(?![.\[])")
_CALLS_RECEIVER = re.compile(r"self\.\w+\(")


class Role(Enum):
    # Operands `a` and `b`; "unary -", "unary +", "!", "~", "++" and "--" have `a`.
    OPERATOR = auto()
    CAST = auto()  # named for the target type; operand `value`
    FUNCTION = auto()
    CONSTANT = auto()  # PI, and .NET's `System::Math::PI`
    STATIC = auto()  # `date::of`, `System::Math::Abs`
    CONSTRUCTOR = auto()  # `new System::Text::StringBuilder`
    METHOD = auto()  # the receiver is `self`
    PROPERTY = auto()
    SYNTAX = auto()  # indexing, slicing, conditions, iteration: see `syntax.py`


class Effect(Enum):
    NONE = auto()
    MUTATES = auto()  # changes a collection, blob or resource
    OUTSIDE = auto()  # input, output, the clock, chance


class Assumption(Enum):
    """What a native form takes for granted. `--exact` drops every such form."""

    FLOAT_RANGE = auto()
    FLOAT_COMPARISON = auto()
    INT_SIZE = auto()
    CASE = auto()
    YEAR = auto()
    EQUALS = auto()
    OVERFLOWED_LONG = auto()
    # Null raises either way, and nobody reads the name of that error.
    NOT_NULL = auto()


@dataclass
class Contents:
    """What `foreach` and indexing get from a resource."""

    items: Type = ANY
    keys: Type = ANY
    indexed: Type | None = None  # None unless its class surely has an indexer


@dataclass(frozen=True)
class ResourceType:
    """The referent of a resource: a .NET type, or a reflection class such as TypeInfo."""

    name: str  # "System::Text::StringBuilder"
    python: str = ""  # its class, as a template name; empty when it has none
    kind: int = RESOURCE.kinds
    contents: Contents = field(default_factory=Contents, compare=False)

    def __hash__(self) -> int:
        return crc32(self.name.encode())  # the same on every run, unlike a string's


def contents_of(value: Type) -> list[Contents]:
    """Those of each resource that a value is known to be."""
    known = [ref.contents for ref in value.refs if isinstance(ref, ResourceType)]
    return known or ([Contents()] if value.has(RESOURCE) else [])


class World(Protocol):
    """What a row may ask of inference and must tell it.

    Inference is sound only if `result` reports everything that the operation does with
    its operands. Once types are solved, the same calls only read.
    """

    exact: bool
    culture: str  # of the script's own text: see `culture.py`
    changes_culture: bool  # if so, .NET's members may write in another one
    # Whether the program can tell a small long from an int, and so needs `addyrt.Long`.
    keeps_long: bool
    refuted: frozenset[Assumption]  # by the literals of the program

    def items(self, source: Type) -> Type:
        """What `foreach` gives: items, characters, bytes, or a map's values."""

    def keys(self, source: Type) -> Type:
        """The keys of `foreach`."""

    def item_at(self, source: Type, position: int) -> Type:
        """Like `items`, but exact for tuples of known length."""

    def lengths(self, source: Type) -> set[int] | None:
        """The lengths it can have, if the script shows them: displays never resized."""

    def fields(self, source: Type) -> Type:
        """The join of an anonymous object's fields. The script sees their spellings."""

    def field_values(self, source: Type) -> Type:
        """The same, where their spellings do not show."""

    def new(self, kind: Type, items: Type, keys: Type = NEVER, tag: str = "") -> Type:
        """A new collection or object. `tag` tells apart several made by one call."""

    def new_tuple(self, items: Sequence[Type], tag: str = "") -> Type:
        """A new tuple of known length."""

    def store(self, target: Type, items: Type, keys: Type = NEVER) -> None:
        """Report that a collection gains or overwrites items."""

    def overwrite(self, target: Type, items: Type) -> None:
        """Report that items of a list are replaced, and that it keeps its length."""

    def shrink(self, target: Type, key: Type = ANY) -> None:
        """Report that a collection loses items, or a map the entry under a key."""

    def invoke(self, callback: Type, *args: Type, spare: Type = NEVER) -> Type:
        """Report a call. `spare` is the key, passed if there is a parameter for it."""

    def show(self, value: Type, format: Type = NEVER) -> None:
        """Report that a value, with all inside it, becomes text."""

    def compare(self, left: Type, right: Type) -> None:
        """Report that `equals`, `hashCode` or `compareTo` may meet these, at any depth."""

    def clone(self, value: Type) -> Type:
        """Report a deep copy, and give its type."""

    def reveal_width(self, value: Type) -> None:
        """Report that the result depends on whether an integer is an int or a long."""

    def reveal_signature(self, callback: Type) -> None:
        """Report that a closure's parameter names are looked at when the script runs."""

    def escape(self, value: Type) -> None:
        """Report that code we cannot see gets the value."""

    def defines(self, value: Type, *members: str) -> bool:
        """Whether it may be, or hold at any depth, an instance that has one of these.

        Operators go by their symbols, and "record" stands for being one.
        """

    def all_define(self, value: Type, member: str) -> bool:
        """Whether it is surely an instance, of classes that all have this member."""


def proves_nothing(claim: str) -> bool:
    return False


@dataclass(slots=True)
class Call:
    """One use of a row. An omitted argument has the type of its default.

    A variadic parameter has the join of its arguments, and `rest` has them one by one
    (None if one is spread).
    """

    world: World
    args: Mapping[str, Type]
    given: frozenset[str] = frozenset()
    rest: Sequence[Type] | None = ()
    # The arguments written as literals. A template may leave these out or rewrite them.
    literals: Mapping[str, Any] = field(default_factory=dict)
    # Whether the guards in force prove a comparison of operands: "start <= len(self)".
    proves: Callable[[str], bool] = proves_nothing
    error_is_read: bool = False  # whether a `catch` may tell errors here apart

    def __getitem__(self, name: str) -> Type:
        return self.args[name]

    def may_assume(self, assumption: Assumption) -> bool:
        if assumption is Assumption.NOT_NULL and self.error_is_read:
            return False
        return may_assume(self.world, assumption)


def may_assume(world: World, assumption: Assumption) -> bool:
    return not world.exact and assumption not in world.refuted


class Guard(NamedTuple):
    """Ordinary data on which a form is wrong, and the proof that it cannot occur."""

    holds: Callable[[Call], bool]
    case: str  # completes "it would differ when"


@dataclass(frozen=True, init=False)
class Form:
    """Python that gives the row's result when the operands are within `operands`.

    `template` is a Python expression, or a statement if `statement` is set, over the
    row's parameter names; `*rest` spreads a variadic one. Every other name is a builtin,
    a name in `names.py`, or comes from `addyrt`. An operand may appear in any order, any
    number of times. A function that returns the template may return None to decline.

    `operands` follows the parameters, receiver first; those left out may be anything.
    A `statement` form serves only where the result is not used.
    """

    template: str | Callable[[Call], str | None]
    operands: tuple[Type, ...]
    when: Callable[[Call], bool] | None
    guard: Guard | None
    assumes: Assumption | None
    statement: bool

    def __init__(
        self,
        template: str | Callable[[Call], str | None],
        *operands: Type,
        when: Callable[[Call], bool] | None = None,
        guard: Guard | None = None,
        assumes: Assumption | None = None,
        statement: bool = False,
    ) -> None:
        vars(self).update(
            template=template,
            operands=operands,
            when=when,
            guard=guard,
            assumes=assumes,
            statement=statement,
        )


class Parameter(NamedTuple):
    name: str
    default: Any = NO_CONSTANT
    variadic: bool = False


@dataclass(frozen=True, eq=False)
class Row:
    """An operation. Members of one name have a row per receiver and share a fallback."""

    role: Role
    name: str  # as in AddyScript
    signature: str  # Python syntax, AddyScript's names, without the receiver
    result: Type | Callable[[Call], Type]
    fallback: str  # takes the receiver, then the arguments as the script gave them
    forms: Sequence[Form] = ()
    receiver: Type = NEVER
    effect: Effect = Effect.NONE
    # Parameters for which null raises: a form accepts them even if they may be null.
    # The receiver of a member always counts, unless `receiver` includes null.
    rejects_null: tuple[str, ...] = ()
    out: tuple[str, ...] = ()  # .NET `out` parameters, which arrive as a `Ref`
    out_type: Type = ANY
    # The row to emit when a spread leaves open which parameter gets which argument.
    when_spread: Row | None = None

    @cached_property
    def parameters(self) -> tuple[Parameter, ...]:
        function = ast.parse(f"lambda {self.signature}: 0", mode="eval").body
        assert isinstance(function, ast.Lambda)
        declared = function.args
        defaults = [ast.literal_eval(default) for default in declared.defaults]
        defaults[:0] = [NO_CONSTANT] * (len(declared.args) - len(defaults))
        names = [arg.arg for arg in declared.args]
        found = [Parameter(*pair) for pair in zip(names, defaults, strict=True)]
        if declared.vararg:
            found.append(Parameter(declared.vararg.arg, variadic=True))
        return tuple(found)

    @cached_property
    def operand_names(self) -> tuple[str, ...]:
        names = tuple(parameter.name for parameter in self.parameters)
        return ("self", *names) if self.receiver else names

    def result_of(self, call: Call) -> Type:
        return self.result if isinstance(self.result, Type) else self.result(call)

    def native(self, call: Call, *, used: bool = True) -> tuple[Form, str] | None:
        """The first form that fits, with its template."""
        for form, template in self.candidates(call, used=used):
            if not form.guard or form.guard.holds(self._without_null(call)):
                return form, template
        return None

    def candidates(self, call: Call, *, used: bool) -> Iterator[tuple[Form, str]]:
        """The forms that fit, whether or not their guards hold."""
        meets_null = self._rejects_receiver and call["self"].has(NULL)
        call = self._without_null(call)
        types = [call[name] for name in self.operand_names]
        for form in self.forms:
            if form.statement and used:
                continue
            if not all(map(Type.within, types, form.operands)):
                continue
            if form.assumes and not call.may_assume(form.assumes):
                continue
            if form.when and not form.when(call):
                continue
            template = form.template
            if text := template if isinstance(template, str) else template(call):
                if not meets_null or self._fails_on_null(call, text):
                    yield form, text

    @property
    def _rejects_receiver(self) -> bool:
        return bool(self.receiver) and not self.receiver.may_be(NULL)

    def _fails_on_null(self, call: Call, template: str) -> bool:
        """Whether a null receiver raises, and under the right name if that matters."""
        if _TESTS_RECEIVER.search(template):
            return False
        is_named_alike = self.role is Role.PROPERTY or _CALLS_RECEIVER.match(template)
        return bool(is_named_alike) or call.may_assume(Assumption.NOT_NULL)

    def _without_null(self, call: Call) -> Call:
        names = set(self.rejects_null)
        if self._rejects_receiver:
            names.add("self")
        if not any(call[name].has(NULL) for name in names):
            return call
        if not call.may_assume(Assumption.NOT_NULL):
            return call
        args = {**call.args, **{name: call[name].without(NULL) for name in names}}
        return replace(call, args=args)
