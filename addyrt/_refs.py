"""Parameters that are passed by reference."""

from __future__ import annotations

from typing import Any, Generic, TypeVar

from addyrt._dispatch import disguise
from addyrt._signatures import NO_DEFAULT, parameters_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Collection


__all__ = ["Ref", "call_with_refs", "parameters"]

_T = TypeVar("_T")


class Ref(Generic[_T]):
    """A box through which a function gives a new value back to its caller.

    `taken` tells whether a by-reference parameter has received it.
    """

    __slots__ = ("taken", "value")

    def __init__(self, value: _T) -> None:
        self.value = value
        self.taken = False

    def __repr__(self) -> str:
        return f"Ref({self.value!r})"


def _taken(argument: Any) -> Ref[Any]:
    ref = argument if type(argument) is Ref else Ref(argument)
    ref.taken = True
    return ref


def parameters(
    by_reference: Collection[str] = (), required: Collection[str] = ()
) -> Callable[[Callable[..., _T]], Callable[..., _T]]:
    """Mark the parameters that are passed by reference, and those that cannot be empty.

    A by-reference parameter always gets a `Ref`: a plain argument is put in a new one.
    """

    def mark(function: Any) -> Any:
        declared = parameters_of(function)
        for parameter in declared:
            parameter.by_reference = parameter.name in by_reference
            parameter.required = parameter.name in required
        boxed = [(place, p) for place, p in enumerate(declared) if p.by_reference]

        def call(*args: Any, **named: Any) -> Any:
            passed = list(args)
            for place, parameter in boxed:
                if place < len(passed):
                    passed[place] = _taken(passed[place])
                elif parameter.name in named or parameter.default is not NO_DEFAULT:
                    given = named.get(parameter.name, parameter.default)
                    named[parameter.name] = _taken(given)
            return function(*passed, **named)

        marked = disguise(call, function) if boxed else function
        marked.__addy_parameters__ = declared
        return marked

    return mark


def _unboxed(argument: Any) -> Any:
    return argument.value if type(argument) is Ref else argument


def call_with_refs(function: Any, /, *args: Any, **named: Any) -> Any:
    """Call any function: a `Ref` stays one only for a by-reference parameter."""
    by_reference: set[int | str] = set()
    for place, parameter in enumerate(parameters_of(function)):
        if parameter.by_reference:
            by_reference |= {place, parameter.name}
    return function(
        *(a if place in by_reference else _unboxed(a) for place, a in enumerate(args)),
        **{k: a if k in by_reference else _unboxed(a) for k, a in named.items()},
    )
