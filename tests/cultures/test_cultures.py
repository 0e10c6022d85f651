"""Cultures, against what .NET 8 writes."""

import json
from contextvars import copy_context
from datetime import datetime

import pytest

from addyrt import ScriptError, culture, to_float, to_text
from addyrt._culture import find_culture
from addyrt._date_parsing import _parse_in
from addyrt.dotnet import CultureInfo, NumberFormatInfo, Thread
from addyrt.dotnet._culture_info import provided
from tests.cultures.record import DATE, DATE_FORMATS, NUMBERS, TEXTS

RECORDED = {name: texts for name, *texts in json.loads(TEXTS.read_text("utf-8"))}


def written(provider, value, format=""):
    with provided(provider):
        return to_text(value, format)


@pytest.mark.parametrize("name", RECORDED)
def test_numbers_and_dates_read_as_in_dotnet(name):
    samples = [*NUMBERS, *((DATE, format) for format in DATE_FORMATS)]
    with culture(name):
        assert [to_text(*sample) for sample in samples] == RECORDED[name]


# In zh-TW, .NET writes the hour from 1 to 12 without the half of the day.
@pytest.mark.parametrize("name", sorted(RECORDED.keys() - {"zh-TW"}))
def test_a_culture_reads_what_it_writes(name):
    with culture(name):
        assert _parse_in(to_text(DATE), find_culture(name)) == DATE
        assert to_float(to_text(-1234.5, "N1")) == -1234.5


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("pl-PL", "7 września 2024"),
        ("pl-PL", "7 wrzesień 2024"),
        ("ru-RU", "суббота, 7 сентября 2024 г."),
        ("ja-JP", "2024年9月7日"),
        ("sv-SE", "24-09-07"),
    ],
)
def test_other_forms_of_a_date_are_read(name, text):
    assert _parse_in(text, find_culture(name)) == datetime(2024, 9, 7)


def test_the_minus_sign_is_the_cultures():
    texts = [written(CultureInfo("sv-SE"), -5, format) for format in ("G", "D2", "0")]
    assert texts == ["−5", "−05", "−5"]
    assert written(CultureInfo("sv-SE"), -1e-7) == "−1E−07"


def test_a_culture_is_found_by_any_spelling_or_by_number():
    assert CultureInfo("DE_de") == CultureInfo(1031) == CultureInfo("de-DE")
    assert (CultureInfo("de-de").name, CultureInfo("de-DE").lcid) == ("de-DE", 1031)
    assert CultureInfo.create_specific_culture("sv").name == "sv-SE"
    assert CultureInfo("de-CH").parent.is_neutral_culture
    assert CultureInfo("de-DE").english_name == "German (Germany)"
    with pytest.raises(ScriptError, match="CultureNotFound"):
        CultureInfo("not a culture")


def test_only_a_new_or_cloned_culture_can_be_changed():
    shared = CultureInfo.get_culture_info("en-US")
    with pytest.raises(ScriptError, match="InvalidOperation"):
        shared.number_format.currency_symbol = "£"
    own = shared.clone()
    own.number_format.currency_symbol = "£"
    own.number_format.currency_negative_pattern = 0
    own.date_time_format.short_date_pattern = "yyyy.MM.dd"
    assert (written(own, -2, "C"), written(own, DATE, "d")) == ("(£2.00)", "2024.09.07")
    assert written(shared, -2, "C") == "-$2.00"


def test_a_number_format_alone_leaves_dates_as_they_are():
    numbers = NumberFormatInfo()
    numbers.number_decimal_separator, numbers.number_group_separator = ",", " "
    numbers.number_group_sizes = [2, 0]
    with culture("en-US"):
        assert written(numbers, 12345.5, "N1") == "123 45,5"
        assert written(numbers, DATE, "d") == "9/7/2024"


def test_dotnet_and_the_script_each_have_a_current_culture():
    @culture("fr-FR")
    def assign(name, info):
        setattr(Thread(), name, info)

    @culture("fr-FR")
    def both():
        return written(None, 1234.5, "N1"), to_text(1234.5, "N1")

    def program():
        assign("current_culture", CultureInfo("en-US"))
        assert both() == ("1,234.5", "1\u202f234,5")
        assign("current_ui_culture", german := CultureInfo("de-DE"))
        german.number_format.number_group_separator = "_"
        assert both() == ("1,234.5", "1_234,5")
        assert to_text(0.5) == "0.5"

    copy_context().run(program)


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        ("", "o'neil's USA mcDONALD-2nd a_b", "O'neil's USA Mcdonald-2Nd A_B"),
        ("nl-NL", "ijsland", "IJsland"),
        ("tr-TR", "izmir Irmak", "İzmir Irmak"),
    ],
)
def test_title_case(name, text, expected):
    assert CultureInfo(name).text_info.to_title_case(text) == expected


@pytest.mark.parametrize(
    ("day", "rule", "first", "week"),
    [
        (datetime(2021, 1, 1), "FirstFourDayWeek", "Monday", 53),
        (datetime(2024, 12, 31), "FirstFourDayWeek", "Monday", 53),
        (datetime(2022, 1, 2), "FirstDay", "Sunday", 2),
        (datetime(2022, 1, 2), "FirstFullWeek", "Monday", 52),
    ],
)
def test_week_numbers(day, rule, first, week):
    assert CultureInfo("").calendar.get_week_of_year(day, rule, first) == week
