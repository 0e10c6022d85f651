"""Events."""

from __future__ import annotations

from addyrt._errors import ARGUMENT, WRONG_ARGUMENT_COUNT, ScriptError
from addyrt._looping import iterate
from addyrt._sets import Set

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = ["Event"]


class Event:
    """Functions to call when something happens: `Event("item", "delta")`.

    The names are those of its parameters. A last one written "*rest" takes the remaining
    arguments, which handlers get as one list. Handlers are told apart by identity, and
    each `obj.method` is a new one: keep it in a variable if it is to be removed.
    """

    def __init__(self, *parameters: str) -> None:
        self.parameters = parameters
        self.handlers: Set[Any] = Set()

    def __repr__(self) -> str:
        return f"Event({', '.join(map(repr, self.parameters))})"

    def add(self, handler: Any) -> None:
        """Subscribe a function, unless it already is subscribed."""
        self.handlers.add(handler)

    def remove(self, handler: Any) -> None:
        """Unsubscribe a function, if it is subscribed."""
        self.handlers.discard(handler)

    def trigger(self, /, *args: Any, **named: Any) -> None:
        """Call the handlers in order. One may remove handlers, but not add any."""
        arguments = self._in_order(args, named)
        for handler in iterate(self.handlers):
            handler(*arguments)

    def _in_order(self, args: tuple[Any, ...], named: dict[str, Any]) -> list[Any]:
        single = [name for name in self.parameters if not name.startswith("*")]
        arguments = list(args[: len(single)])
        arguments += [named.pop(name) for name in single[len(args) :] if name in named]
        rest = list(args[len(single) :])
        if len(single) < len(self.parameters):
            arguments.append(named.pop(self.parameters[-1][1:], rest))
        else:
            arguments += rest
        if named:
            raise ScriptError(f"no free parameter is named {min(named)}", ARGUMENT)
        if len(arguments) != len(self.parameters):
            message = f"this event takes ({', '.join(self.parameters)})"
            raise ScriptError(message, WRONG_ARGUMENT_COUNT)
        return arguments
