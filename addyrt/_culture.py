"""The culture in which numbers and dates are written and read."""

from __future__ import annotations

from contextvars import ContextVar

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator, Mapping, Sequence
    from contextvars import Token
    from typing import Any, TypeVar

    _F = TypeVar("_F", bound=Callable[..., Any])

__all__ = ["culture"]

_GENERATOR_FLAG = 0x20  # inspect.CO_GENERATOR
_BUDDHIST_ERA = 543


class Culture:
    """A culture's conventions, which never change. What is not given is invariant."""

    name = ""

    point = currency_point = percent_point = "."
    group = currency_group = percent_group = ","
    # From the right. The last size repeats, and 0 ends the grouping.
    group_sizes: Sequence[int] = (3,)
    currency_group_sizes: Sequence[int] = (3,)
    percent_group_sizes: Sequence[int] = (3,)
    decimals = currency_decimals = percent_decimals = 2
    minus = "-"
    plus = "+"
    nan = "NaN"
    infinity = "Infinity"
    currency_symbol = "¤"
    percent_symbol = "%"
    # Positive and negative. `n` is the digits; `-`, `¤` and `%` stand for the symbols.
    number_layouts = ("n", "-n")
    currency_layouts = ("¤n", "(¤n)")
    percent_layouts = ("n %", "-n %")

    months = """January February March April May June July August September October
        November December""".split()
    short_months = [month[:3] for month in months]
    # The forms beside a day's number, in the languages that have them.
    genitive_months: Sequence[str] = ()
    short_genitive_months: Sequence[str] = ()
    days = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split()
    short_days = [day[:3] for day in days]
    day_halves = ("AM", "PM")
    era = "A.D."
    calendar = "Gregorian"
    first_day = "Sunday"
    week_rule = "FirstDay"
    list_separator = ","
    date_separator = "/"
    time_separator = ":"
    date_formats: Mapping[str, str] = {
        "d": "MM/dd/yyyy",
        "D": "dddd, dd MMMM yyyy",
        "t": "HH:mm",
        "T": "HH:mm:ss",
        "M": "MMMM dd",
        "Y": "yyyy MMMM",
    }

    def __init__(self, **conventions: object) -> None:
        vars(self).update(conventions)
        self._symbols = str.maketrans(
            {".": self.point, "-": self.minus, "+": self.plus}
        )

    def replace(self, **changes: object) -> Culture:
        """A copy with some other conventions."""
        return Culture(**vars(self) | changes)

    @property
    def date_order(self) -> str:
        """The order of a short date's parts, such as "dMy"."""
        return "".join(sorted("Mdy", key=self.date_formats["d"].find))

    @property
    def year_offset(self) -> int:
        """What its calendar adds to the Gregorian year."""
        return _BUDDHIST_ERA if self.calendar == "Buddhist" else 0

    def localize(self, number: str) -> str:
        """A number written with `.`, `-` and `+`, with this culture's symbols instead."""
        return number if self is INVARIANT else number.translate(self._symbols)

    def with_plain_sign(self, number: str) -> str:
        """A number that may start with this culture's sign, with `-` or `+` instead."""
        for own, plain in (self.minus, "-"), (self.plus, "+"):
            if own and number.startswith(own):
                return plain + number[len(own) :]
        return number


INVARIANT = Culture()
# That of the script's own text and casts, which is .NET's `CurrentUICulture`.
_CURRENT = ContextVar("culture", default=INVARIANT)
# That of the innermost `culture(...)`.
_STARTING = ContextVar("starting_culture", default=INVARIANT)
current_culture = _CURRENT.get
starting_culture = _STARTING.get
# For each starting culture, the one that a script has put in its place.
_SUCCESSORS: ContextVar[Mapping[Culture, Culture]] = ContextVar("successors")


def change_culture(starting: Culture, new: Culture) -> None:
    """Have this thread use another culture where it would use `starting`."""
    _SUCCESSORS.set({**_SUCCESSORS.get({}), starting: new})
    if starting is starting_culture():
        _CURRENT.set(new)


def find_culture(name: str) -> Culture:
    """The culture with a name such as "fr-FR"; `ValueError` if there is none."""
    if not name:
        return INVARIANT
    from addyrt._culture_data import load_culture

    return load_culture(name)


class UsingCulture:
    """Makes a culture the current one for the length of a `with` statement."""

    def __init__(self, chosen: Culture) -> None:
        self._chosen = chosen

    def __enter__(self) -> None:
        self._token = _CURRENT.set(self._chosen)

    def __exit__(self, *error: object) -> None:
        _CURRENT.reset(self._token)


def _start(chosen: Culture) -> list[Token[Culture]]:
    if starting_culture() is chosen:  # so a change that the script makes here lasts
        return []
    successor = _SUCCESSORS.get({}).get(chosen, chosen)
    return [_STARTING.set(chosen), _CURRENT.set(successor)]


def _finish(tokens: list[Token[Culture]]) -> None:
    for token in tokens:
        token.var.reset(token)


class _CultureScope:
    def __init__(self, chosen: Culture) -> None:
        self._chosen = chosen
        self._tokens: list[list[Token[Culture]]] = []

    def __enter__(self) -> None:
        self._tokens.append(_start(self._chosen))

    def __exit__(self, *error: object) -> None:
        _finish(self._tokens.pop())

    def __call__(self, function: _F) -> _F:
        from functools import wraps

        chosen = self._chosen

        def call(*args: Any, **named: Any) -> Any:
            tokens = _start(chosen)
            try:
                return function(*args, **named)
            finally:
                _finish(tokens)

        def generate(*args: Any, **named: Any) -> Iterator[Any]:
            # The culture must not stay set while the caller has control.
            items, advance, end = function(*args, **named), self(next), object()
            while (item := advance(items, end)) is not end:
                yield item

        code = getattr(function, "__code__", None)
        is_generator = code and code.co_flags & _GENERATOR_FLAG
        wrapper: Any = wraps(function)(generate if is_generator else call)
        decorated: _F = wrapper
        return decorated


def culture(name: str) -> _CultureScope:
    """Write and read numbers and dates as a culture such as "fr-FR" does.

    Use it as a decorator or in a `with` statement. It affects the current thread or
    task only. The name "" is the invariant culture; an unknown one is a `ValueError`.
    """
    return _CultureScope(find_culture(name))


def parse_float(text: str) -> float | None:
    """The number in a text, read the invariant way or else the current culture's."""
    value = _parse_float(text, INVARIANT)
    if value is None and (current := current_culture()) is not INVARIANT:
        return _parse_float(text, current)
    return value


def _parse_float(text: str, conventions: Culture) -> float | None:
    text = conventions.with_plain_sign(str(text).strip(" \t\n\v\f\r"))
    sign = text[:1] if text[:1] in "+-" else ""
    body = text[len(sign) :].lower()
    if body == conventions.nan.lower():
        return float("nan")
    if body == conventions.infinity.lower():
        return float(f"{sign}inf")
    mantissa, mark, exponent = body.partition("e")
    whole, _, fraction = mantissa.partition(conventions.point)
    if whole[:1].isdigit():
        whole = whole.replace(conventions.group, "")
        if conventions.group.isspace():  # nobody types a no-break space
            whole = whole.replace(" ", "")
    power = exponent[1:] if exponent[:1] in "+-" else exponent
    digits = whole + fraction
    if not digits or (mark and not power):
        return None
    if not (digits + power).isascii() or not (digits + power).isdigit():
        return None
    return float(f"{sign}{whole}.{fraction}{mark}{exponent}")
