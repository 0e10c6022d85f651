"""Reading a number as `NumberStyles` and a culture allow."""

from __future__ import annotations

import decimal
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any, ClassVar, Generic, TypeVar

from addyrt._culture import Culture
from addyrt._errors import ARGUMENT, FORMAT, ScriptError
from addyrt._refs import Ref
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_flags, flags
from addyrt.dotnet._culture_info import as_culture

_T = TypeVar("_T")
STYLES = flags(
    "AllowLeadingWhite AllowTrailingWhite AllowLeadingSign AllowTrailingSign "
    "AllowParentheses AllowDecimalPoint AllowThousands AllowExponent "
    "AllowCurrencySymbol AllowHexSpecifier"
) | {"Integer": 7, "HexNumber": 515, "Number": 111, "Float": 167}
STYLES |= {"Currency": 383, "Any": 511}
WHITE = " \t\n\v\f\r"
_USUAL = re.compile(r"[0-9]+(\.[0-9]+)?")  # needs none of the slower grammar
_ZERO = decimal.Decimal(0)
_LARGEST_EXPONENT = 10**6  # far beyond every type, and within what `decimal` takes


def unreadable(text: str, wanted: str) -> ScriptError:
    return ScriptError(f"{text!r} is not {wanted}", FORMAT)


def try_parse(parse: Callable[[Any], Any], text: Any, out: Ref[Any], zero: Any) -> bool:
    """Store what `parse` makes of the text, or else `zero`, and tell which."""
    try:
        out.value = parse(text)
    except ScriptError:
        out.value = zero
        return False
    return True


@lru_cache(maxsize=64)
def _style_bits(styles: str | int) -> int:
    return as_flags(styles, STYLES)


def _any_of(*texts: str) -> str:
    return "|".join(re.escape(text) for text in texts if text) or "(?!)"


@lru_cache(maxsize=64)
def _grammar(styles: int, culture: Culture) -> re.Pattern[str]:
    def allowed(style: str, pattern: str) -> str:
        return f"(?:{pattern})" if styles & STYLES[f"Allow{style}"] else "(?!)"

    points, groups = [culture.point], [culture.group]
    if styles & STYLES["AllowCurrencySymbol"]:
        points, groups = [culture.currency_point, *points], [
            culture.currency_group,
            *groups,
        ]
    groups += " " * culture.group.isspace()  # nobody types a no-break space
    sign = _any_of(culture.minus, culture.plus, "-")
    symbol = allowed("CurrencySymbol", _any_of(culture.currency_symbol))
    before = allowed("LeadingWhite", f"[{WHITE}]")
    after = allowed("TrailingWhite", f"[{WHITE}]")
    point = allowed("DecimalPoint", _any_of(*points))
    # The pattern spells out `*+`, which misreads this group before Python 3.11.5.
    digit = f"(?:[0-9]|(?!{point}){allowed('Thousands', _any_of(*groups))})"
    return re.compile(
        rf"""{before}* (?:(?P<first>{symbol}){before}*)?
        (?:(?P<sign>{allowed("LeadingSign", sign)})|(?P<open>{allowed("Parentheses", "[(]")}))?
        (?(first){before}*|(?:(?P<second>{symbol}){before}*)?)
        (?={point}?[0-9])
        (?P<whole>[0-9]{digit}*(?!{digit}))?
        (?:{point}(?P<fraction>[0-9]*))?
        (?:{allowed("Exponent", "[eE]")}(?P<exponent>[-+]?[0-9]+))? {after}*
        (?(first)|(?(second)|(?:(?P<third>{symbol}){after}*)?))
        (?(open)[)]|(?(sign)|(?P<last>{allowed("TrailingSign", sign)})?)) {after}*
        (?(first)|(?(second)|(?(third)|(?:{symbol}{after}*)?)))""",
        re.VERBOSE,
    )


def read_number(text: str, styles: int, culture: Culture) -> decimal.Decimal:
    """The exact number, with the places that the text has."""
    has_point = styles & STYLES["AllowDecimalPoint"] and culture.point == "."
    if has_point and _USUAL.fullmatch(text):
        return decimal.Decimal(text)
    if not (found := _grammar(styles, culture).fullmatch(text)):
        raise unreadable(text, "a number")
    sign = found["sign"] or found["last"] or found["open"] or culture.plus
    whole = re.sub("[^0-9]", "", found["whole"] or "0")
    power = max(
        -_LARGEST_EXPONENT, min(float(found["exponent"] or 0), _LARGEST_EXPONENT)
    )
    minus = "" if sign == culture.plus else "-"
    return decimal.Decimal(f"{minus}{whole}.{found['fraction'] or ''}e{int(power)}")


class Parsing(Generic[_T]):
    """`Parse` and `TryParse` of a type of number."""

    _styles: ClassVar[str]  # when none are given

    @classmethod
    def _from_digits(cls, number: decimal.Decimal) -> _T:
        raise NotImplementedError

    @classmethod
    def _read(cls, text: str, styles: int, culture: Culture) -> _T:
        if styles & STYLES["AllowHexSpecifier"]:
            raise ScriptError("only an integer can be hexadecimal", ARGUMENT)
        return cls._from_digits(read_number(text, styles, culture))

    @classmethod
    def _reader(cls, styles: Any = None, provider: Any = None) -> Callable[[Any], _T]:
        if not isinstance(styles, str | int):
            styles, provider = cls._styles, styles or provider
        bits, culture = _style_bits(styles), as_culture(provider)
        return lambda text: cls._read(to_text(text), bits, culture)

    @classmethod
    def parse(cls, text: Any, styles: Any = None, provider: Any = None) -> _T:
        """The number in a text. `NumberStyles`, a culture, or both may follow it."""
        return cls._reader(styles, provider)(text)

    @classmethod
    def try_parse(cls, text: Any, *rest: Any) -> bool:
        """Like `parse`, but tells whether it could. The last argument gets the number, or 0."""
        return try_parse(
            cls._reader(*rest[:-1]), text, rest[-1], cls._from_digits(_ZERO)
        )
