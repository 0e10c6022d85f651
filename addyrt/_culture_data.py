"""Named cultures: four are built in, and Babel supplies the others."""

from __future__ import annotations

import re
from functools import cache

from addyrt._culture import Culture

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_NAMED: dict[str, object] = {"decimals": 3, "infinity": "∞"}
_EURO = ("{} €", "-{} €")
_TIGHT_PERCENT = ("{}%", "-{}%")
_IBERIAN_DATES = {
    "D": "dddd, d 'de' MMMM 'de' yyyy",
    "M": "d 'de' MMMM",
    "Y": "MMMM 'de' yyyy",
}

_BUILT_IN = {
    "en-us": Culture(
        **_NAMED,
        currency=("${}", "-${}"),
        percent=_TIGHT_PERCENT,
        era="AD",
        date_formats={
            "d": "M/d/yyyy",
            "D": "dddd, MMMM d, yyyy",
            "t": "h:mm\u202ftt",
            "T": "h:mm:ss\u202ftt",
            "M": "MMMM d",
            "Y": "MMMM yyyy",
        },
    ),
    "fr-fr": Culture(
        **_NAMED,
        point=",",
        group="\u202f",
        currency=_EURO,
        months="""janvier février mars avril mai juin juillet août septembre octobre
            novembre décembre""".split(),
        short_months="""janv. févr. mars avr. mai juin juil. août sept. oct. nov.
            déc.""".split(),
        days="lundi mardi mercredi jeudi vendredi samedi dimanche".split(),
        short_days="lun. mar. mer. jeu. ven. sam. dim.".split(),
        era="ap. J.-C.",
        day_first=True,
        date_formats={
            **Culture.date_formats,
            "d": "dd/MM/yyyy",
            "D": "dddd d MMMM yyyy",
            "M": "d MMMM",
            "Y": "MMMM yyyy",
        },
    ),
    "es-es": Culture(
        **_NAMED,
        point=",",
        group=".",
        currency=_EURO,
        months="""enero febrero marzo abril mayo junio julio agosto septiembre octubre
            noviembre diciembre""".split(),
        short_months="ene feb mar abr may jun jul ago sept oct nov dic".split(),
        days="lunes martes miércoles jueves viernes sábado domingo".split(),
        short_days="lun mar mié jue vie sáb dom".split(),
        day_halves=("a.\xa0m.", "p.\xa0m."),
        era="d.\xa0C.",
        day_first=True,
        date_formats={**_IBERIAN_DATES, "d": "d/M/yyyy", "t": "H:mm", "T": "H:mm:ss"},
    ),
    "pt-br": Culture(
        **_NAMED,
        point=",",
        group=".",
        currency=("R$ {}", "-R$ {}"),
        percent=_TIGHT_PERCENT,
        months="""janeiro fevereiro março abril maio junho julho agosto setembro outubro
            novembro dezembro""".split(),
        short_months="""jan. fev. mar. abr. mai. jun. jul. ago. set. out. nov.
            dez.""".split(),
        days="""segunda-feira terça-feira quarta-feira quinta-feira sexta-feira sábado
            domingo""".split(),
        short_days="seg. ter. qua. qui. sex. sáb. dom.".split(),
        era="d.C.",
        day_first=True,
        date_formats={**Culture.date_formats, **_IBERIAN_DATES, "d": "dd/MM/yyyy"},
    ),
}

# The elements of a CLDR date pattern that .NET spells differently.
_CLDR_ELEMENT = re.compile(r"'[^']*'|([A-Za-z])\1*")
_CLDR_LETTERS = {"E": "dddd", "c": "dddd", "L": "MMMM", "y": "yyyy", "G": "g"}
_CLDR_LETTERS |= {"a": "tt", "B": "tt", "K": "h", "k": "H"}


@cache
def load_culture(name: str) -> Culture:
    """The culture of this name; `ValueError` if there is none."""
    name = name.replace("_", "-")
    return _BUILT_IN.get(name.lower()) or _from_babel(name)


def _from_babel(name: str) -> Culture:
    try:
        from babel import Locale, UnknownLocaleError, numbers
    except ImportError:
        raise ValueError(f"the culture {name!r} needs: pip install babel") from None
    try:
        locale = Locale.parse(name, sep="-")
    except (UnknownLocaleError, ValueError):
        raise ValueError(f"there is no culture named {name!r}") from None
    code = next(iter(numbers.get_territory_currencies(locale.territory or "")), "")
    symbol = numbers.get_currency_symbol(code, locale) if code else "¤"
    return Culture(
        **_NAMED,
        point=numbers.get_decimal_symbol(locale),
        group=numbers.get_group_symbol(locale),
        currency=_signed_patterns(locale.currency_formats["standard"], symbol),
        currency_decimals=numbers.get_currency_precision(code),
        percent=_signed_patterns(locale.percent_formats[None], symbol),
        **_calendar_of(locale),
    )


def _signed_patterns(pattern: Any, symbol: str) -> tuple[str, ...]:
    return tuple(
        f"{prefix}{{}}{suffix}".replace("\xa0", " ").replace("¤", symbol)
        for prefix, suffix in zip(pattern.prefix, pattern.suffix, strict=True)
    )


def _calendar_of(locale: Any) -> dict[str, object]:
    def names(table: Any, width: str) -> list[str]:
        return [name for _, name in sorted(table["format"][width].items())]

    skeletons = locale.datetime_skeletons
    patterns = {
        "d": locale.date_formats["short"],
        "D": locale.date_formats["full"],
        "t": locale.time_formats["short"],
        "T": locale.time_formats["medium"],
        "M": skeletons.get("MMMMd", "MMMM d"),
        "Y": skeletons.get("yMMMM", "y MMMM"),
    }
    formats = {
        letter: _CLDR_ELEMENT.sub(lambda m: _CLDR_LETTERS.get(m[1], m[0]), str(pattern))
        for letter, pattern in patterns.items()
    }
    halves = locale.day_periods["format"]["abbreviated"]
    return {
        "months": names(locale.months, "wide"),
        "short_months": names(locale.months, "abbreviated"),
        "days": names(locale.days, "wide"),
        "short_days": names(locale.days, "abbreviated"),
        "day_halves": (halves.get("am", "AM"), halves.get("pm", "PM")),
        "era": locale.eras["abbreviated"][1],
        "day_first": formats["d"].find("d") < formats["d"].find("M"),
        "date_formats": formats,
    }
