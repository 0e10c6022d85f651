"""Custom numeric formats, which picture the result: "#,##0.00", "0.0%;(0.0%)"."""

from __future__ import annotations

import math
import re
from functools import lru_cache

from addyrt._culture import INVARIANT, Culture, current_culture
from addyrt._number_formats import (
    PLAIN_LIMIT,
    group_ends,
    integer_digits,
    is_far_from_tie,
    significant_digits,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    # The text before the digits, their spec, how many decimals are optional, the text
    # after them, what scales a number to its last digit, and that digit's place.
    _Plain = tuple[str, str, int, str, float, float]

_TOKEN = re.compile(r"""[Ee][+-]?0+|\\.?|'[^']*'?|"[^"]*"?|.""", re.DOTALL)
_PLACEHOLDERS = ("0", "#")
_SCALES = {"%": 2, "‰": 3}
_FLOAT_DIGITS = 15
_ONE_RUN = re.compile(r"x*((?:#[#,]*)?0(?:[0,]*0)?(?:\.(?:0+#*|#+))?)x*")


def _is_exponent(token: str) -> bool:
    return len(token) > 1 and token[0] in "Ee"


def _literal(token: str) -> str:
    if token[0] in "'\"":
        return token[1:].removesuffix(token[0])
    return token.removeprefix("\\")


class _Section:
    """One of the `;`-separated parts of a picture."""

    def __init__(self, tokens: list[str]) -> None:
        self._tokens = tokens
        self._is_scientific = any(map(_is_exponent, tokens))
        layout = "".join(token for token in tokens if token in ("0", "#", ".", ","))
        whole, _, fraction = layout.lstrip(",").partition(".")
        thousands = len(whole) - len(whole.rstrip(","))
        self._shift = sum(_SCALES.get(token, 0) for token in tokens) - 3 * thousands
        self._is_grouped = "," in whole.rstrip(",")
        self._whole = whole.replace(",", "")
        self._fraction = re.sub("[.,]", "", fraction)
        self._plain = self._as_spec()
        self.shows_zero = False

    def _as_spec(self) -> _Plain | None:
        """None unless Python's `format` can write the digits, all in one run."""
        marks = "".join(t if t in ("0", "#", ".", ",") else "x" for t in self._tokens)
        found = _ONE_RUN.fullmatch(marks)
        zeros, places = len(self._whole.lstrip("#")), len(self._fraction)
        if not found or self._is_scientific or (self._is_grouped and zeros > 1):
            return None
        if not 0 <= self._shift + places <= _FLOAT_DIGITS:
            return None
        before, after = (
            "".join(map(_literal, tokens))
            for tokens in (self._tokens[: found.start(1)], self._tokens[found.end(1) :])
        )
        width = "," if self._is_grouped else f"0{zeros + bool(places) + places}"
        optional = places - len(self._fraction.rstrip("#"))
        scales = 10.0 ** (self._shift + places), 10.0**places
        return before, f"{width}.{places}f", optional, after, *scales

    def write_plainly(self, size: float) -> str | None:
        """The invariant text of a number with no sign; None if it needs more care."""
        if not self._plain or size > PLAIN_LIMIT:
            return None
        before, spec, optional, after, scale, unit = self._plain
        scaled = size * scale
        # Far from a tie, cutting a float to 15 digits first changes nothing.
        if scaled > PLAIN_LIMIT or not is_far_from_tie(scaled):
            return None
        if scaled < 0.5 and not self.shows_zero:
            return None
        digits = f"{scaled / unit:{spec}}"
        if optional:
            digits = (digits[:-optional] + digits[-optional:].rstrip("0")).rstrip(".")
        return before + digits + after

    def round(self, number: int, exponent: int) -> tuple[str, int]:
        """`number * 10**exponent` as the digits to show, and the exponent to show."""
        exponent += self._shift
        if self._is_scientific and number:
            count = len(self._whole) + len(self._fraction)
            digits, first = significant_digits(number, count)
            return digits, first + exponent + 1 - len(self._whole)
        exponent += len(self._fraction)
        if exponent < 0:
            number = (number // 10 ** (-exponent - 1) + 5) // 10
        return integer_digits(number * 10 ** max(exponent, 0)).lstrip("0"), 0

    def write(self, digits: str, exponent: int, culture: Culture) -> str:
        digits = digits.zfill(len(self._fraction))
        point = len(digits) - len(self._fraction)
        whole = list(digits[:point].zfill(len(self._whole.lstrip("#"))))
        if self._is_grouped:
            for end in group_ends(len(whole), culture.group_sizes):
                whole[end - 1] += culture.group
        fraction = digits[point:].rstrip("0")
        fraction = fraction.ljust(len(self._fraction.rstrip("#")), "0")

        # Digits that have no placeholder go just before the first one.
        spare = len(whole) - len(self._whole)
        surplus = "".join(whole[: max(spare, 0)])
        fillers = iter([*[""] * -spare, *whole[max(spare, 0) :], *fraction])
        separator = culture.point if fraction else ""
        shows_exponent = True
        pieces = []
        for token in self._tokens:
            if token in _PLACEHOLDERS:
                pieces += [surplus, next(fillers, "")]
                surplus = ""
            elif token == ".":
                pieces += [surplus, separator]
                surplus = separator = ""
            elif shows_exponent and _is_exponent(token):
                sign = "-" if exponent < 0 else "+" if "+" in token else ""
                power = str(abs(exponent)).zfill(token.count("0"))
                pieces += [token[0], culture.localize(sign), power]
                shows_exponent = False
            elif token == "%":
                pieces.append(culture.percent_symbol)
            elif token != ",":
                pieces.append(_literal(token))
        return "".join(pieces)


@lru_cache(maxsize=256)
def _sections(picture: str) -> list[_Section]:
    """Those for positive, negative and zero. A missing one is the first."""
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(picture):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    first = _Section(parts[0])
    negative, zero = (_Section(p) if p else first for p in [*parts, [], []][1:3])
    zero.shows_zero = True
    return [first, negative, zero]


def positive_writer(picture: str) -> Callable[[float], str | None]:
    """What writes most positive numbers in a picture, for the invariant culture."""
    return _sections(picture)[0].write_plainly


def picture_text(value: float, picture: str) -> str:
    """A finite float or an integer in a custom format."""
    first, negative, zero = _sections(picture)
    if (culture := current_culture()) is INVARIANT:
        if value > 0 or (not value and first is zero and math.copysign(1, value) > 0):
            if text := first.write_plainly(value):
                return text
        elif value < 0:
            if text := negative.write_plainly(-value):
                return f"-{text}" if negative is first else text
    if isinstance(value, int):
        number, exponent, is_negative = abs(value), 0, value < 0
    else:
        mantissa, power = f"{abs(value):.{_FLOAT_DIGITS - 1}e}".split("e")
        number = int(mantissa.replace(".", ""))
        exponent = int(power) - (_FLOAT_DIGITS - 1)
        is_negative = math.copysign(1, value) < 0
    section = negative if is_negative else first
    digits, shown_exponent = section.round(number, exponent)
    if not digits:
        section = zero
        digits, shown_exponent = zero.round(0, 0)
        is_negative = is_negative and isinstance(value, float)
    text = section.write(digits, shown_exponent, culture)
    return culture.minus + text if is_negative and section is first and text else text
