"""The text of integers and floats: plain, or in a standard format such as "N2"."""

from __future__ import annotations

from addyrt._culture import INVARIANT, Culture, current_culture
from addyrt._errors import FORMAT, ScriptError
from addyrt._kinds import MAX_INT, MIN_INT, Memo

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    # From a number, the format's letter and precision, and the culture.
    _Rule = Callable[[float, str, int | None, Culture], str]
    # The point, the separator and sizes of groups, and what is around either sign's digits.
    _Layout = tuple[str, str, tuple[int, ...], list[list[str]]]

PLAIN_LIMIT = 1e11
_INFINITY = float("inf")
_LAST_PLAIN_EXPONENT = 16
_MAX_PRECISION_DIGITS = 9
# What the names of a format's conventions start with, in a `Culture`.
_FAMILIES = {"F": "", "N": "", "C": "currency_", "P": "percent_"}
# The everyday formats, as Python spells them for the invariant culture.
_FIXED_SPECS = {
    f"{letter}{places}": f"{',' if letter in 'Nn' else ''}.{places or 2}f"
    for letter in "FfNn"
    for places in ("", *"0123456789")
}
_PADDED_WIDTHS = {
    format: width
    for width in range(1, 13)
    for format in (f"D{width}", f"d{width}", "0" * width)
}


def integer_digits(value: int) -> str:
    """`str(value)`, whatever limit Python sets on the number of digits."""
    try:
        return int.__repr__(value)
    except ValueError:
        from decimal import Decimal

        return f"{Decimal(value):f}"


def standard_format(format: str) -> tuple[str, int | None] | None:
    """The letter and precision of a standard format; None for a custom one."""
    letter, digits = format[:1], format[1:]
    if not (format.isascii() and letter.isalpha() and (not digits or digits.isdigit())):
        return None
    if len(digits.lstrip("0")) > _MAX_PRECISION_DIGITS:
        raise ScriptError(f"the precision of {format!r} is too large", FORMAT)
    return letter, int(digits) if digits else None


def float_text(value: float, format: str) -> str:
    """The text of a float."""
    culture = current_culture()
    if not format and culture is INVARIANT and 1e-4 <= abs(value) < 1e16:  # most are
        return float.__repr__(value).removesuffix(".0")
    if not -_INFINITY < value < _INFINITY:
        sign = culture.minus if value < 0 else ""
        return culture.nan if value != value else sign + culture.infinity
    if not format:
        return culture.localize(_shortest(value))
    if culture is INVARIANT:
        if spec := _FIXED_SPECS.get(format):
            return f"{value:{spec}}"
        if value > 0.0 and (write := _SHORTCUTS[format]) and (text := write(value)):
            return text
    return _formatted(value, format, _FLOAT_RULES)


def integer_text(value: int, format: str) -> str:
    """The text of an int, or of a long if it is too large for one."""
    if not format or not MIN_INT <= value <= MAX_INT:
        return long_text(value, format)
    if (spec := _FIXED_SPECS.get(format)) and current_culture() is INVARIANT:
        return f"{value:{spec}}"
    if value >= 0 and (width := _PADDED_WIDTHS.get(format)):
        return int.__repr__(value).zfill(width)
    return _formatted(value, format, _INT_RULES)


def long_text(value: int, format: str) -> str:
    """The text of a long, however small."""
    if not format:
        digits = integer_digits(value)
        return digits if value >= 0 else current_culture().localize(digits)
    return _formatted(int(value), format, _LONG_RULES)


def _formatted(value: float, format: str, rules: dict[str, _Rule]) -> str:
    if not (standard := _STANDARD_FORMATS[format]):
        import addyrt._number_pictures  # it needs `re`

        return addyrt._number_pictures.picture_text(value, format)
    letter, precision = standard
    if not (rule := rules.get(letter.upper())):
        raise ScriptError(f"{format!r} is not a format for this number", FORMAT)
    return rule(value, letter, precision, current_culture())


def _shortcut(format: str) -> Callable[[float], str | None] | None:
    """What writes most positive floats in a format, for the invariant culture."""
    if not (standard := standard_format(format)):
        from addyrt._number_pictures import positive_writer

        return positive_writer(format)
    letter, places = standard[0].upper(), 2 if standard[1] is None else standard[1]
    if letter == "C":
        return f"¤{{:,.{places}f}}".format
    if letter != "P" or places > 6:
        return None
    scale, template = 10.0 ** (places + 2), f"{{:,.{places}f}} %"

    def percentage(value: float) -> str | None:
        is_safe = (scaled := value * scale) < PLAIN_LIMIT and is_far_from_tie(scaled)
        return template.format(value * 100) if is_safe else None

    return percentage


def is_far_from_tie(scaled: float) -> bool:
    """Whether a small error cannot change how a number below `PLAIN_LIMIT` rounds."""
    return not 0.49 < scaled % 1.0 < 0.51


def _shortest(value: float) -> str:
    text = float.__repr__(value)
    if "e" not in text:
        return text.removesuffix(".0")
    mantissa, exponent = text.split("e")
    if int(exponent) != _LAST_PLAIN_EXPONENT:
        return text.upper()
    whole, _, fraction = mantissa.partition(".")
    return whole + fraction.ljust(_LAST_PLAIN_EXPONENT, "0")


def group_ends(length: int, sizes: Sequence[int]) -> list[int]:
    """The places among so many digits before which a separator goes, from the right."""
    ends: list[int] = []
    while sizes and (size := sizes[min(len(ends), len(sizes) - 1)]) and length > size:
        length -= size
        ends.append(length)
    return ends


def fixed_places(letter: str, culture: Culture) -> int:
    """How many decimals F, N, P or C has when it does not say."""
    places: int = getattr(culture, f"{_FAMILIES[letter.upper()]}decimals")
    return places


def _find_layout(key: tuple[str, Culture]) -> _Layout:
    letter, culture = key
    family = _FAMILIES[letter.upper()]
    point, group, sizes = (
        getattr(culture, family + name) for name in ("point", "group", "group_sizes")
    )
    symbols = {
        "-": culture.minus,
        "¤": culture.currency_symbol,
        "%": culture.percent_symbol,
    }
    around = [
        [side.translate(str.maketrans(symbols)) for side in layout.split("n")]
        for layout in getattr(culture, f"{family or 'number_'}layouts")
    ]
    return point, group, tuple(sizes), around


def fixed_text(number: str, letter: str, culture: Culture) -> str:
    """A number such as "-1234.50", already scaled and rounded, as F, N, P or C has it."""
    if letter in "Ff":
        return culture.localize(number)
    point, group, sizes, around = _LAYOUTS[letter, culture]
    whole, _, fraction = number.lstrip("-").partition(".")
    if sizes != (3,) or len(whole) > 6:
        for end in group_ends(len(whole), sizes):
            whole = whole[:end] + group + whole[end:]
    elif len(whole) > 3:
        whole = whole[:-3] + group + whole[-3:]
    digits = whole + point + fraction if fraction else whole
    return digits.join(around[number[0] == "-"])


def _fixed(value: float, letter: str, places: int | None, culture: Culture) -> str:
    if places is None:
        places = fixed_places(letter, culture)
    shift = 2 if letter in "Pp" else 0
    if isinstance(value, int):
        text = f"{integer_digits(value)}.{'0' * (places + shift)}"
    else:
        text = f"{value:.{places + shift}f}"
    if shift:
        whole, _, fraction = text.lstrip("-").partition(".")
        whole = (whole + fraction[:shift]).lstrip("0") or "0"
        text = f"{'-' if text[0] == '-' else ''}{whole}.{fraction[shift:]}"
    return fixed_text(text.rstrip("."), letter, culture)


def significant_digits(value: int, count: int) -> tuple[str, int]:
    """The first digits, with ties away from zero, and the exponent of the first one."""
    digits = integer_digits(abs(value))
    exponent = len(digits) - 1
    if digits[count : count + 1] >= "5":
        digits = integer_digits(abs(value) + 5 * 10 ** (exponent - count))
        exponent = len(digits) - 1
    return digits[:count].ljust(count, "0"), exponent


def _scientific(value: float, letter: str, places: int | None, culture: Culture) -> str:
    places = 6 if places is None else places
    if isinstance(value, int):
        digits, exponent = significant_digits(value, places + 1)
        mantissa = f"{'-' if value < 0 else ''}{digits[0]}.{digits[1:]}".rstrip(".")
    else:
        mantissa, power = f"{value:.{places}e}".split("e")
        exponent = int(power)
    return culture.localize(f"{mantissa}{letter}{exponent:+04d}")


def _general(value: float, letter: str, count: int | None, culture: Culture) -> str:
    if isinstance(value, int) and count:
        digits, exponent = significant_digits(value, count)
        rounded = float(f"{digits[0]}.{digits[1:]}e{exponent}")
        value = -rounded if value < 0 else rounded
    text = f"{value:.{count}G}" if count else _shortest(float(value))
    return culture.localize(text.lower() if letter.islower() else text)


def _round_trip(value: float, letter: str, _: int | None, culture: Culture) -> str:
    return _general(value, letter, None, culture)


def _padded(value: float, letter: str, count: int | None, culture: Culture) -> str:
    digits = integer_digits(abs(int(value))).zfill(count or 0)
    return culture.minus + digits if value < 0 else digits


def _bits(value: float, letter: str, count: int | None, culture: Culture) -> str:
    if not MIN_INT <= value <= MAX_INT:
        raise ScriptError("a long this large has no binary format", FORMAT)
    return f"{int(value) & 0xFFFFFFFF:{letter.replace('B', 'b')}}".zfill(count or 0)


def _long_hex(value: float, letter: str, count: int | None, culture: Culture) -> str:
    """Two's complement, in the fewest digits whose first shows the sign."""
    whole = int(value)
    width = max((~whole if whole < 0 else whole).bit_length() // 4 + 1, count or 0)
    return f"{whole % 16**width:0{width}{letter}}"


_STANDARD_FORMATS = Memo(standard_format)
_SHORTCUTS = Memo(_shortcut)
_LAYOUTS = Memo(_find_layout)
_FLOAT_RULES: dict[str, _Rule] = dict.fromkeys("FNPC", _fixed)
_FLOAT_RULES |= {"E": _scientific, "G": _general, "R": _round_trip}
_INT_RULES = _FLOAT_RULES | {"D": _padded, "X": _bits, "B": _bits}
_LONG_RULES = _INT_RULES | {"G": _padded, "X": _long_hex}
_LONG_RULES["R"] = lambda value, *_: long_text(int(value), "")
