"""`NumberFormatInfo` and `DateTimeFormatInfo`: a culture's conventions by .NET's names."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, Self

from addyrt._culture import INVARIANT, Culture
from addyrt._errors import ARGUMENT, INVALID_OPERATION, OUT_OF_RANGE, ScriptError
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_integer, as_items, as_member, numbered
from addyrt.dotnet._resource import Resource

__all__ = ["DateTimeFormatInfo", "NumberFormatInfo"]

WEEKDAYS = numbered(" ".join([INVARIANT.days[-1], *INVARIANT.days[:-1]]))
WEEK_RULES = numbered("FirstDay FirstFullWeek FirstFourDayWeek")
# The positive and the negative layouts, in the order in which .NET numbers them.
LAYOUTS = {
    "number_layouts": ("n", "(n)|-n|- n|n-|n -"),
    "currency_layouts": (
        "¤n|n¤|¤ n|n ¤",
        "(¤n)|-¤n|¤-n|¤n-|(n¤)|-n¤|n-¤|n¤-|-n ¤|-¤ n|n ¤-|¤ n-|¤ -n|n- ¤|(¤ n)|(n ¤)|¤- n",
    ),
    "percent_layouts": (
        "n %|n%|%n|% n",
        "-n %|-n%|-%n|%-n|%n-|n-%|n%-|-% n|n %-|% n-|% -n|n- %",
    ),
}
_MOST_DECIMALS = 99


def _up_to(value: Any, highest: int, lowest: int = 0) -> int:
    if not lowest <= (number := as_integer(value)) <= highest:
        raise ScriptError(f"{number} is not from {lowest} to {highest}", OUT_OF_RANGE)
    return number


def _decimals(value: Any) -> int:
    return _up_to(value, _MOST_DECIMALS)


def _point(value: Any) -> str:
    if text := to_text(value):
        return text
    raise ScriptError("a decimal separator cannot be empty", ARGUMENT)


def _sizes(value: Any) -> list[int]:
    return [_up_to(size, 9) for size in as_items(value)]


class FormatInfo(Resource):
    """Conventions that a script can read and, unless they are shared, change."""

    def __init__(self, conventions: Culture = INVARIANT, shared: bool = False) -> None:
        self._conventions, self._is_shared = conventions, shared
        self._watchers: list[Callable[[], None]] = []

    def _change(self, **changes: object) -> None:
        if self._is_shared:
            message = "this culture is read-only: change a new one, or its clone"
            raise ScriptError(message, INVALID_OPERATION)
        self._conventions = self._conventions.replace(**changes)
        for watcher in self._watchers:
            watcher()

    @property
    def is_read_only(self) -> bool:
        """Whether changing it is an error."""
        return self._is_shared

    def clone(self) -> Self:
        """A copy that can be changed."""
        return type(self)(self._conventions)


def _field(name: str, convert: Callable[[Any], Any] = to_text) -> Any:
    def read(self: FormatInfo) -> Any:
        value = getattr(self._conventions, name)
        return list(value) if isinstance(value, list | tuple) else value

    return property(read, lambda self, value: self._change(**{name: convert(value)}))


def _part(name: str, key: Any, choices: Sequence[str] = ()) -> Any:
    """One item of a convention. With `choices`, a script sees its place among them."""

    def read(self: FormatInfo) -> Any:
        value = getattr(self._conventions, name)[key]
        return choices.index(value) if choices else value

    def write(self: FormatInfo, value: Any) -> None:
        whole = getattr(self._conventions, name)
        whole = dict(whole) if isinstance(key, str) else list(whole)
        whole[key] = (
            choices[_up_to(value, len(choices) - 1)] if choices else to_text(value)
        )
        self._change(**{name: whole})

    return property(read, write)


def _layout(name: str, is_negative: bool) -> Any:
    return _part(name, is_negative, LAYOUTS[name][is_negative].split("|"))


class NumberFormatInfo(FormatInfo, name="System.Globalization.NumberFormatInfo"):
    """How numbers are written. A new one is as in the invariant culture."""

    number_decimal_separator = _field("point", _point)
    number_group_separator = _field("group")
    number_group_sizes = _field("group_sizes", _sizes)
    number_decimal_digits = _field("decimals", _decimals)
    number_negative_pattern = _layout("number_layouts", True)
    currency_symbol = _field("currency_symbol")
    currency_decimal_separator = _field("currency_point", _point)
    currency_group_separator = _field("currency_group")
    currency_group_sizes = _field("currency_group_sizes", _sizes)
    currency_decimal_digits = _field("currency_decimals", _decimals)
    currency_positive_pattern = _layout("currency_layouts", False)
    currency_negative_pattern = _layout("currency_layouts", True)
    percent_symbol = _field("percent_symbol")
    percent_decimal_separator = _field("percent_point", _point)
    percent_group_separator = _field("percent_group")
    percent_group_sizes = _field("percent_group_sizes", _sizes)
    percent_decimal_digits = _field("percent_decimals", _decimals)
    percent_positive_pattern = _layout("percent_layouts", False)
    percent_negative_pattern = _layout("percent_layouts", True)
    negative_sign = _field("minus")
    positive_sign = _field("plus")


# All that a `NumberFormatInfo` decides.
NUMBER_CONVENTIONS = [
    *(
        family + name
        for family in ("", "currency_", "percent_")
        for name in ("point", "group", "group_sizes", "decimals")
    ),
    *"minus plus nan infinity currency_symbol percent_symbol".split(),
    *LAYOUTS,
]


def _months(*names: str) -> Any:
    """Thirteen names, since some of .NET's calendars have that many months."""
    return property(
        lambda self: [
            *next(filter(None, (getattr(self._conventions, n) for n in names))),
            "",
        ]
    )


def _days(name: str) -> Any:
    def from_sunday(self: FormatInfo) -> list[str]:
        *others, sunday = getattr(self._conventions, name)
        return [sunday, *others]

    return property(from_sunday)


class DateTimeFormatInfo(FormatInfo, name="System.Globalization.DateTimeFormatInfo"):
    """How dates are written. A new one is as in the invariant culture."""

    short_date_pattern = _part("date_formats", "d")
    long_date_pattern = _part("date_formats", "D")
    short_time_pattern = _part("date_formats", "t")
    long_time_pattern = _part("date_formats", "T")
    month_day_pattern = _part("date_formats", "M")
    year_month_pattern = _part("date_formats", "Y")
    am_designator = _part("day_halves", 0)
    pm_designator = _part("day_halves", 1)
    date_separator = _field("date_separator")
    time_separator = _field("time_separator")
    first_day_of_week = _field("first_day", lambda day: as_member(day, WEEKDAYS))
    calendar_week_rule = _field("week_rule", lambda rule: as_member(rule, WEEK_RULES))
    month_names = _months("months")
    abbreviated_month_names = _months("short_months")
    month_genitive_names = _months("genitive_months", "months")
    abbreviated_month_genitive_names = _months("short_genitive_months", "short_months")
    day_names = _days("days")
    abbreviated_day_names = _days("short_days")

    @property
    def full_date_time_pattern(self) -> str:
        """The long date and the long time."""
        return f"{self.long_date_pattern} {self.long_time_pattern}"

    def get_month_name(self, month: Any) -> str:
        """The name of a month, counted from 1."""
        return str(self.month_names[_up_to(month, 13, 1) - 1])

    def get_abbreviated_month_name(self, month: Any) -> str:
        """The short name of a month, counted from 1."""
        return str(self.abbreviated_month_names[_up_to(month, 13, 1) - 1])

    def get_day_name(self, day: Any) -> str:
        """The name of a day such as "Monday"."""
        return str(self.day_names[WEEKDAYS[as_member(day, WEEKDAYS)]])

    def get_abbreviated_day_name(self, day: Any) -> str:
        """The short name of a day such as "Monday"."""
        return str(self.abbreviated_day_names[WEEKDAYS[as_member(day, WEEKDAYS)]])
