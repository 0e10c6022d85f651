"""The culture in which numbers and dates are written and read."""

from __future__ import annotations

from contextvars import ContextVar

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator, Mapping
    from contextvars import Token
    from typing import Any, TypeVar

    _F = TypeVar("_F", bound=Callable[..., Any])

__all__ = ["culture"]

_GENERATOR_FLAG = 0x20  # inspect.CO_GENERATOR


class Culture:
    """A culture's conventions. What is not given is as in the invariant culture."""

    point = "."
    group = ","
    decimals = 2  # of the formats F, N and P
    infinity = "Infinity"
    currency_decimals = 2
    # Positive and negative; `{}` is the number.
    currency = ("¤{}", "(¤{})")
    percent = ("{} %", "-{} %")

    months = """January February March April May June July August September October
        November December""".split()
    short_months = [month[:3] for month in months]
    days = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split()
    short_days = [day[:3] for day in days]
    day_halves = ("AM", "PM")
    era = "A.D."
    day_first = False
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
        self._separators = str.maketrans({".": self.point, ",": self.group})

    def localize(self, number: str) -> str:
        """A number written with `.` and `,`, with this culture's separators instead."""
        return number if self is INVARIANT else number.translate(self._separators)


INVARIANT = Culture()
_CURRENT = ContextVar("culture", default=INVARIANT)
current_culture = _CURRENT.get


def find_culture(name: str) -> Culture:
    """The culture with a name such as "fr-FR"; `ValueError` if there is none."""
    if not name:
        return INVARIANT
    from addyrt._culture_data import load_culture

    return load_culture(name)


class _CultureScope:
    def __init__(self, chosen: Culture) -> None:
        self._chosen = chosen
        self._tokens: list[Token[Culture]] = []

    def __enter__(self) -> None:
        self._tokens.append(_CURRENT.set(self._chosen))

    def __exit__(self, *error: object) -> None:
        _CURRENT.reset(self._tokens.pop())

    def __call__(self, function: _F) -> _F:
        from functools import wraps

        chosen = self._chosen

        def call(*args: Any, **named: Any) -> Any:
            token = _CURRENT.set(chosen)
            try:
                return function(*args, **named)
            finally:
                _CURRENT.reset(token)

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
    text = str(text).strip(" \t\n\v\f\r")
    sign = text[:1] if text[:1] in "+-" else ""
    body = text[len(sign) :].lower()
    if body == "nan":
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
