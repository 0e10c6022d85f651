"""Functions as values, and how a call's arguments reach their parameters."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import addyrt
from addyrt import ScriptError
from addyrt._errors import ARGUMENT, WRONG_ARGUMENT_COUNT
from addyrt._signatures import NO_DEFAULT, Parameter, parameters_of
from transpiler.library.rows import Row
from transpiler.reference.scopes import Names, Variable
from transpiler.types.lattice import NO_CONSTANT


@dataclass
class Argument:
    value: Any
    store: Callable[[Any], None] | None = None  # for a `&` parameter's last value


def parameter(name: str, default: Any = NO_DEFAULT, **marks: bool) -> Parameter:
    made = Parameter(name, name, default)
    for mark, is_set in marks.items():
        setattr(made, mark, is_set)
    return made


class Function:
    """Any closure. Its body gets a variable for each argument that the call gives."""

    __addy_kind__ = "closure"

    def __init__(
        self, parameters: Sequence[Parameter], body: Callable[[Names], Any]
    ) -> None:
        self.parameters = self.__addy_parameters__ = list(parameters)
        self.body = body

    def __call__(self, /, *args: Any, **named: Any) -> Any:
        """A call from Python, where a `Ref` stands for a variable."""
        later = {name: _deferred(value) for name, value in named.items()}
        return self.invoke([_given(value) for value in args], later)

    def __str__(self) -> str:
        return addyrt.to_text(self)

    def invoke(
        self,
        positional: Sequence[Argument],
        named: Mapping[str, Callable[[Parameter], Argument]],
    ) -> Any:
        """Named arguments are evaluated here, in the order of the parameters."""
        arguments = self._match(positional, named)
        variables = {name: Variable(each.value) for name, each in arguments.items()}

        def write_back() -> None:
            for each in self.parameters:
                if each.by_reference and each.name in arguments:
                    if store := arguments[each.name].store:
                        store(variables[each.name].value)

        try:
            result = self.body(variables)
        except Exception:
            write_back()
            raise
        write_back()
        return result

    def _match(
        self,
        positional: Sequence[Argument],
        named: Mapping[str, Callable[[Parameter], Argument]],
    ) -> dict[str, Argument]:
        self._check_counts(len(positional), list(named))
        arguments = {}
        for place, each in enumerate(self.parameters):
            if place < len(positional) and each.variadic:
                argument = Argument([rest.value for rest in positional[place:]])
            elif place < len(positional):
                argument = positional[place]
            elif each.name in named:
                argument = named[each.name](each)
            elif _is_needed(each):
                raise ScriptError(f"no argument is given for {each.name}", ARGUMENT)
            else:
                continue
            if each.required:
                addyrt.not_empty(argument.value, each.name)
            arguments[each.name] = argument
        return arguments

    def _check_counts(self, positional: int, named: list[str]) -> None:
        free = [each.name for each in self.parameters[positional:]]
        for name in named:
            if name not in free:
                raise ScriptError(f"no free parameter is named {name}", ARGUMENT)
        count = positional + len(named)
        is_variadic = any(each.variadic for each in self.parameters)
        if count < sum(map(_is_needed, self.parameters)) or (
            count > len(self.parameters) and not is_variadic
        ):
            message = f"{self} cannot take {count} arguments"
            raise ScriptError(message, WRONG_ARGUMENT_COUNT)

    def overload(self, count: int) -> Function:
        """What a call with so many arguments reaches."""
        return self

    def as_callback(self, arity: int | None) -> Function:
        """What a method such as `each` calls, with so many arguments before any key."""
        return self

    def bind(self, name: Any, value: Any) -> Function:
        """Fix a parameter, or else add an optional one."""
        if not isinstance(name, str):
            raise ScriptError("bind needs the name of a parameter", ARGUMENT)
        parameters = [each for each in self.parameters if each.name != name]
        if len(parameters) == len(self.parameters):
            place = sum(not each.variadic for each in parameters)
            parameters.insert(place, parameter(name, value))
        return Function(
            parameters, lambda given: self.body({name: Variable(value), **given})
        )


def _is_needed(each: Parameter) -> bool:
    return each.default is NO_DEFAULT and not each.variadic


def _given(value: Any) -> Argument:
    if type(value) is addyrt.Ref:
        return Argument(value.value, lambda last: setattr(value, "value", last))
    return Argument(value)


def _deferred(value: Any) -> Callable[[Parameter], Argument]:
    return lambda _: _given(value)


def native(parameters: Sequence[Parameter], function: Callable[..., Any]) -> Function:
    """A Python function, which gets its arguments by position up to the last given."""

    def body(given: Names) -> Any:
        used = list(parameters)
        while used and used[-1].name not in given:
            used.pop()
        values: list[Any] = []
        refs = {}
        for each in used:
            value = given[each.name].value if each.name in given else each.default
            if each.by_reference:
                value = refs[each.name] = addyrt.Ref(value)
            is_spread = each.variadic and isinstance(value, list | tuple)
            values += value if is_spread else [value]
        result = function(*values)
        for name, ref in refs.items():
            given[name].value = ref.value
        return result

    return Function(parameters, body)


def row_parameters(row: Row) -> list[Parameter]:
    return [
        parameter(
            each.name,
            NO_DEFAULT if each.default is NO_CONSTANT else each.default,
            variadic=each.variadic,
        )
        for each in row.parameters
    ]


def as_function(value: Any) -> Function:
    """A closure of the script, or one that Python has passed in."""
    if isinstance(value, Function):
        return value
    if addyrt.type_name(value) != "closure":
        raise ScriptError(f"a value of type {addyrt.type_name(value)} cannot be called")
    parameters = [
        parameter(
            each.spelling,
            each.default,
            variadic=each.variadic,
            by_reference=each.by_reference,
        )
        for each in parameters_of(value)
    ]
    return native(parameters, value)
