"""Parsing, members and formats of dates and durations."""

import math
from datetime import UTC, datetime, timedelta

import pytest

import addyrt as rt
from addyrt._date_parsing import depends_on_today, parse_invariant
from addyrt._durations import parse_duration

RANGE, ARGUMENT = "ArgumentOutOfRangeException", "ArgumentException"
FORMAT, CAST = "FormatException", "InvalidCastException"
DAY = datetime(2031, 7, 9)
EVENING = datetime(2007, 3, 4, 17, 8, 9, 57900)


def outcome(function, *args):
    try:
        return function(*args)
    except rt.ScriptError as error:
        return error.name


@pytest.mark.parametrize(
    "text",
    """2031-07-09|2031/7/9|2031.07.09|2031 7 9| 7-9-2031 |7/9/31|July 9, 2031|JUL. 9, 2031
    |jul, 9 2031|09-Jul-2031|9-Jul-31|9Jul2031|2031 July 9|Wed, 09 Jul 2031
    |2031-07-09 12:00 AM""".split(
        "|"
    ),
)
def test_spellings_of_one_day(text):
    assert parse_invariant(text) == DAY
    assert not depends_on_today(text)


@pytest.mark.parametrize(
    "text, fields",
    [
        ("2031-07", (2031, 7, 1)),
        ("7/2031", (2031, 7, 1)),
        ("July 2031", (2031, 7, 1)),
        ("1/2/50", (1950, 1, 2)),
        ("0001-01-01", (1, 1, 1)),
        ("2031-07-09T08:05:03.25", (2031, 7, 9, 8, 5, 3, 250000)),
        ("2031-07-09,8:5:3", (2031, 7, 9, 8, 5, 3)),
        ("Jul 9 2031 4pm", (2031, 7, 9, 16)),
        ("14:07 PM 2031-07-09", (2031, 7, 9, 14, 7)),
    ],
)
def test_parsing(text, fields):
    assert parse_invariant(text) == datetime(*fields)


@pytest.mark.parametrize(
    "text",
    """|20310709|2031|2031-02-29|29/2/2028|Sept 9 2031|July 9th 2031|Monday, 9 Jul 2031
    |2031-07-09 8|2031-07-09T10|24:00|10:60|1:1:60|14:00 AM|8:00 UTC|July|Z""".split(
        "|"
    ),
)
def test_rejected(text):
    assert outcome(parse_invariant, text) == FORMAT
    assert not depends_on_today(text)


@pytest.mark.parametrize(
    "time", ["T10:00Z", " 10:00 GMT", "T12:00+02:00", " 4:30-0530"]
)
def test_a_zone_becomes_local_time(time):
    text = f"2031-07-09{time}"
    assert parse_invariant(text).astimezone(UTC) == DAY.replace(hour=10, tzinfo=UTC)
    assert depends_on_today(text)


@pytest.mark.parametrize("text", ["8:05", "July 9", "7/9"])
def test_missing_parts_come_from_today(text):
    year = datetime.now().year
    assert depends_on_today(text)
    assert parse_invariant(text).year - year in (0, 1)


@pytest.mark.parametrize(
    "name, text, month, day",
    [
        ("fr-FR", "03/05/2031", 3, 5),
        ("fr-FR", "13/05/2031", 5, 13),
        ("fr-FR", "mer. 5 févr. 2031", 2, 5),
        ("es-ES", "mar, 4 de mar de 2031", 3, 4),
        ("pt-BR", "quarta-feira, 5 de março de 2031", 3, 5),
    ],
)
def test_the_culture_is_tried_second(name, text, month, day):
    with rt.culture(name):
        assert rt.to_date(text) == datetime(2031, month, day)


@pytest.mark.parametrize(
    "function, args, result",
    [
        (rt.to_date, (None,), CAST),
        (rt.make_date, ("2031", 7.9, 9, 0, 0, 0, 5), DAY.replace(microsecond=5000)),
        (rt.make_date, (2031, 2, 29), RANGE),
        (rt.add_to, (datetime(2028, 1, 31, 5), 1, "month"), datetime(2028, 2, 29, 5)),
        (rt.add_to, (datetime(2028, 2, 29), -1, "year"), datetime(2027, 2, 28)),
        (rt.add_to, (DAY, 0.5, "day"), DAY.replace(hour=12)),
        (rt.add_to, (DAY, 1, "days"), ARGUMENT),
        (rt.add_to, (DAY, 8000, "year"), RANGE),
        (rt.add_to, (DAY, 1e20, "hour"), RANGE),
        (rt.add_ticks, (DAY, 10), DAY.replace(microsecond=1)),
        (rt.date_difference, (DAY, "2030-07-10", "year"), 0),
        (rt.date_difference, (DAY, "2031-07-10", "month"), -1),
        (rt.date_difference, (DAY, "2031-07-10 12:00", "day"), -1),
        (rt.date_difference, (DAY, "2031-07-08 22:30", "hour"), 1),
        (rt.date_difference, (DAY, timedelta(), "day"), CAST),
        (rt.weekday_of, (DAY,), "Wednesday"),
        (rt.yearday_of, (DAY,), 190),
        (rt.millisecond_of, (EVENING,), 57),
        (rt.midnight_of, (EVENING,), datetime(2007, 3, 4)),
        (rt.time_of, (DAY.replace(hour=3),), timedelta(hours=3)),
        (rt.ticks_of, (datetime.max,), 3155378975999999999),
        (rt.ticks_of, (timedelta(seconds=-1),), -(10**7)),
        (rt.from_hours, ("2.5",), timedelta(minutes=150)),
        (rt.from_days, (1e8,), "OverflowException"),
        (rt.from_seconds, (math.nan,), ARGUMENT),
        (rt.make_duration, (0, 25, 61, -1, 2000), timedelta(1, 7261)),
        (rt.to_duration, ("1:00",), CAST),
        (rt.days_of, (timedelta(minutes=-90),), 0),
        (rt.hours_of, (timedelta(minutes=-90),), -1),
        (rt.minutes_of, (timedelta(minutes=-90),), -30),
        (rt.total_hours_of, (timedelta(minutes=-90),), -1.5),
        (parse_duration, ("-2",), timedelta(-2)),
        (parse_duration, ("0:50",), timedelta(minutes=50)),
        (parse_duration, ("1:2:3",), timedelta(0, 3723)),
        (parse_duration, ("1.0:0:1.5",), timedelta(1, 1.5)),
        (parse_duration, ("1:0:0:2",), timedelta(1, 2)),
        (parse_duration, ("25:00",), FORMAT),
    ],
)
def test_members(function, args, result):
    assert outcome(function, *args) == result


@pytest.mark.parametrize(
    "name, value, format, text",
    [
        ("", EVENING, "", "03/04/2007 17:08:09"),
        ("", EVENING, "f", "Sunday, 04 March 2007 17:08"),
        ("", EVENING, "o", "2007-03-04T17:08:09.0579000"),
        ("", EVENING, "d/M/y h:mm t yyyyy g", "4/3/7 5:08 P 02007 A.D."),
        ("", EVENING, "%d", "4"),
        ("", EVENING, "ss.FFFFFF ff", "09.0579 05"),
        ("", DAY, "ss.FFF", "00"),
        ("", EVENING, r"Date 'd\'' H\h", "DaPe d' 17h"),
        *[("", DAY, bad, FORMAT) for bad in ("h", "f" * 8, "d 'open", "d\\", "d%")],
        ("en-US", EVENING, "g", "3/4/2007 5:08\u202fPM"),
        ("es-ES", EVENING, "D", "domingo, 4 de marzo de 2007"),
        ("fr-FR", EVENING, "ddd MMM", "dim. mars"),
        ("fr-FR", EVENING, "r", "Sun, 04 Mar 2007 17:08:09 GMT"),
        ("", timedelta(hours=-26.5), "", "-1.02:30:00"),
        ("", timedelta(seconds=1.5), "c", "00:00:01.5000000"),
        ("", timedelta(hours=26.5), "g", "1:2:30:00"),
        ("fr-FR", timedelta(seconds=1.5), "G", "0:00:00:01,5000000"),
        ("", timedelta(minutes=-75.5), r"ddd\.h'h'mm\:ss\.FF", "000.1h15:30."),
        *[("", timedelta(), bad, FORMAT) for bad in ("h", "hh:mm", "HH", "hhh")],
    ],
)
def test_formats(name, value, format, text):
    with rt.culture(name):
        assert outcome(rt.to_text, value, format) == text
