"""Named cultures: four are built in, and Babel supplies the others."""

from __future__ import annotations

from functools import cache

from addyrt._culture import Culture

_NAMED: dict[str, object] = {"decimals": 3, "percent_decimals": 3, "infinity": "∞"}
_EUROPEAN = {
    "currency_symbol": "€",
    "currency_layouts": ("n ¤", "-n ¤"),
    "first_day": "Monday",
    "week_rule": "FirstFourDayWeek",
    "list_separator": ";",
}
_TIGHT_PERCENT = ("n%", "-n%")
_IBERIAN_DATES = {
    "D": "dddd, d 'de' MMMM 'de' yyyy",
    "M": "d 'de' MMMM",
    "Y": "MMMM 'de' yyyy",
}


def _named(name: str, point: str, group: str, **conventions: object) -> Culture:
    for family in "", "currency_", "percent_":
        conventions = {f"{family}point": point, f"{family}group": group} | conventions
    return Culture(name=name, **_NAMED | conventions)


_BUILT_IN = {
    "en-us": _named(
        "en-US",
        point=".",
        group=",",
        currency_symbol="$",
        currency_layouts=("¤n", "-¤n"),
        percent_layouts=_TIGHT_PERCENT,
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
    "fr-fr": _named(
        "fr-FR",
        point=",",
        group="\u202f",
        **_EUROPEAN,
        months="""janvier février mars avril mai juin juillet août septembre octobre
            novembre décembre""".split(),
        short_months="""janv. févr. mars avr. mai juin juil. août sept. oct. nov.
            déc.""".split(),
        days="lundi mardi mercredi jeudi vendredi samedi dimanche".split(),
        short_days="lun. mar. mer. jeu. ven. sam. dim.".split(),
        era="ap. J.-C.",
        date_formats={
            **Culture.date_formats,
            "d": "dd/MM/yyyy",
            "D": "dddd d MMMM yyyy",
            "M": "d MMMM",
            "Y": "MMMM yyyy",
        },
    ),
    "es-es": _named(
        "es-ES",
        point=",",
        group=".",
        **_EUROPEAN,
        months="""enero febrero marzo abril mayo junio julio agosto septiembre octubre
            noviembre diciembre""".split(),
        short_months="ene feb mar abr may jun jul ago sept oct nov dic".split(),
        days="lunes martes miércoles jueves viernes sábado domingo".split(),
        short_days="lun mar mié jue vie sáb dom".split(),
        day_halves=("a.\xa0m.", "p.\xa0m."),
        era="d. C.",
        date_formats={**_IBERIAN_DATES, "d": "d/M/yyyy", "t": "H:mm", "T": "H:mm:ss"},
    ),
    "pt-br": _named(
        "pt-BR",
        point=",",
        group=".",
        currency_symbol="R$",
        currency_layouts=("¤ n", "-¤ n"),
        percent_layouts=_TIGHT_PERCENT,
        months="""janeiro fevereiro março abril maio junho julho agosto setembro outubro
            novembro dezembro""".split(),
        short_months="""jan. fev. mar. abr. mai. jun. jul. ago. set. out. nov.
            dez.""".split(),
        days="""segunda-feira terça-feira quarta-feira quinta-feira sexta-feira sábado
            domingo""".split(),
        short_days="seg. ter. qua. qui. sex. sáb. dom.".split(),
        era="d.C.",
        list_separator=";",
        date_formats={**Culture.date_formats, **_IBERIAN_DATES, "d": "dd/MM/yyyy"},
    ),
}


@cache
def load_culture(name: str) -> Culture:
    """The culture of this name; `ValueError` if there is none."""
    language, *others = name.lower().replace("_", "-").split("-")
    parts = [part.title() if len(part) == 4 else part.upper() for part in others]
    if (usual := "-".join([language, *parts])) != name:
        return load_culture(usual)
    if built_in := _BUILT_IN.get(name.lower()):
        return built_in
    from addyrt._culture_cldr import conventions_of

    return _named(name, **conventions_of(name))
