"""Record what .NET says about its cultures.

`PYTHONNET_RUNTIME=coreclr python -m tests.cultures.record` needs .NET 8. It writes the
runtime's corrections to Babel's data, and the texts that the tests compare with.
"""

import json
from collections import defaultdict
from datetime import datetime
from pathlib import Path

import addyrt
from addyrt._culture_cldr import derived_conventions
from addyrt.dotnet._format_info import LAYOUTS

CORRECTIONS = Path(addyrt.__file__).with_name("_culture_corrections.json")
TEXTS = Path(__file__).with_name("texts.json")

NUMBERS = [(12345678.5, "N2"), (-1234.567, "C"), (-12.345, "P1"), (-1e6, "#,##0")]
DATE = datetime(2024, 9, 7, 18, 5, 7)
DATE_FORMATS = ["G", "f", "M", "Y", "dd/MM/yy HH:mm", "MMMM MMM", "ddd d MMM tt"]
WIDELY_USED = """af-ZA ar-EG bg-BG ca-ES cs-CZ da-DK de-AT de-CH de-DE el-GR en-AU en-CA
    en-GB en-IE en-IN en-US en-ZA es-AR es-ES es-MX et-EE fi-FI fr-BE fr-CA fr-CH fr-FR he-IL
    hi-IN hr-HR hu-HU id-ID it-IT ja-JP ko-KR lt-LT nb-NO nl-BE nl-NL pl-PL pt-BR pt-PT ro-RO
    ru-RU sk-SK sl-SI sr-Latn-RS sv-SE th-TH tr-TR uk-UA vi-VN zh-CN zh-TW""".split()
# .NET knows these names, but does not list them.
UNLISTED = ["no-NO", "zh-CN", "zh-HK", "zh-SG", "zh-TW"]


def conventions(info):
    """A `CultureInfo` in the terms of `derived_conventions`."""
    numbers, dates = info.NumberFormat, info.DateTimeFormat
    found = {
        "minus": numbers.NegativeSign,
        "plus": numbers.PositiveSign,
        "nan": numbers.NaNSymbol,
        "list_separator": info.TextInfo.ListSeparator,
        "currency_decimals": numbers.CurrencyDecimalDigits,
        "months": list(dates.MonthNames)[:12],
        "short_months": list(dates.AbbreviatedMonthNames)[:12],
        "genitive_months": list(dates.MonthGenitiveNames)[:12],
        "short_genitive_months": list(dates.AbbreviatedMonthGenitiveNames)[:12],
        "days": (list(dates.DayNames) * 2)[1:8],
        "short_days": (list(dates.AbbreviatedDayNames) * 2)[1:8],
        "day_halves": [dates.AMDesignator, dates.PMDesignator],
        "era": dates.GetEraName(0),
        "first_day": dates.FirstDayOfWeek.ToString(),
        "week_rule": dates.CalendarWeekRule.ToString(),
        "date_separator": dates.DateSeparator,
        "time_separator": dates.TimeSeparator,
        "d": dates.ShortDatePattern,
        "D": dates.LongDatePattern,
        "t": dates.ShortTimePattern,
        "T": dates.LongTimePattern,
        "M": dates.MonthDayPattern,
        "Y": dates.YearMonthPattern,
    }
    for ours, own in ("", "Number"), ("currency_", "Currency"), ("percent_", "Percent"):
        found[f"{ours}group_sizes"] = list(getattr(numbers, f"{own}GroupSizes"))
    for ours, own in ("", "Number"), ("currency_", "Currency"):
        found[f"{ours}point"] = getattr(numbers, f"{own}DecimalSeparator")
        found[f"{ours}group"] = getattr(numbers, f"{own}GroupSeparator")
    for own in "Currency", "Percent":
        found[f"{own.lower()}_symbol"] = getattr(numbers, f"{own}Symbol")
        key = f"{own.lower()}_layouts"
        found[key] = [
            choices.split("|")[getattr(numbers, f"{own}{sign}Pattern")]
            for sign, choices in zip(
                ("Positive", "Negative"), LAYOUTS[key], strict=True
            )
        ]
    return found


def corrections(cultures):
    users = defaultdict(list)
    for info in cultures:
        derived = json.loads(json.dumps(derived_conventions(info.Name)))
        recorded = conventions(info)
        if derived["calendar"] not in ("Gregorian", "Buddhist"):  # other months
            recorded = {k: v for k, v in recorded.items() if "months" not in k}
        for key, value in recorded.items():
            if derived[key] != value:
                users[key, json.dumps(value)].append(info.Name)
    return [
        [key, json.loads(value), " ".join(names)]
        for (key, value), names in sorted(users.items())
    ]


def write_rows(path, rows):
    lines = ",\n".join(json.dumps(row, ensure_ascii=False) for row in rows)
    path.write_text(f"[\n{lines}\n]\n", "utf-8", newline="\n")


def main():
    import clr  # noqa: F401
    from System import DateTime, String
    from System.Globalization import CultureInfo, CultureTypes

    listed = [info.Name for info in CultureInfo.GetCultures(CultureTypes.AllCultures)]
    names = sorted({*listed, *UNLISTED} - {"", "en-US-POSIX"})
    write_rows(CORRECTIONS, corrections(map(CultureInfo, names)))

    date = DateTime(*DATE.timetuple()[:6])
    samples = [*NUMBERS, *((date, format) for format in DATE_FORMATS)]
    rows = [
        [name, *(String.Format(CultureInfo(name), f"{{0:{f}}}", v) for v, f in samples)]
        for name in WIDELY_USED
    ]
    write_rows(TEXTS, rows)


if __name__ == "__main__":
    main()
