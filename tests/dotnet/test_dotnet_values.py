"""Math, Convert, String, Char, dates, Guid, encodings and StringBuilder."""

import math
import os
from datetime import datetime, timedelta

import pytest

import addyrt
from addyrt import Decimal, Long, Rational, Ref, ScriptError, culture, dotnet

NAMES = {
    **{name: getattr(dotnet, name) for name in dotnet.__all__},
    **{"Long": Long, "Decimal": Decimal, "Rational": Rational},
    **{"nan": math.nan, "inf": math.inf},
}

RESULTS = [
    ("Math.abs(-3)", 3),
    ("Math.abs(Long(-3))", Long(3)),
    ("Math.abs(Decimal('-3.5'))", Decimal("3.5")),
    ("Math.abs(Rational(-7, 2))", Rational(7, 2)),
    ("Math.max(2.5, 4)", 4.0),
    ("Math.max(Long(1), 300)", Long(300)),
    ("Math.min(1.0, nan)", math.nan),
    ("Math.max(nan, 1.0)", math.nan),
    ("Math.clamp(15, 0, 10)", 10),
    ("Math.sign(-0.5)", -1),
    ("Math.floor(3)", 3.0),
    ("Math.floor(Rational(7, 2))", 3.0),
    ("Math.ceiling(-0.5)", -0.0),
    ("Math.truncate(inf)", math.inf),
    ("Math.round(2.5)", 2.0),
    ("Math.round(2.675, 2)", 2.68),
    ("Math.round(-2.5, 'AwayFromZero')", -3.0),
    ("Math.round(1.29, 1, 'ToZero')", 1.2),
    ("Math.sqrt('6.25')", 2.5),
    ("Math.sqrt(-4)", math.nan),
    ("Math.pow(0, -1)", math.inf),
    ("Math.pow(-10, 401)", -math.inf),
    ("Math.pow(-8, 0.5)", math.nan),
    ("Math.exp(1000)", math.inf),
    ("Math.log(0)", -math.inf),
    ("Math.log(8, 2)", 3.0),
    ("Math.log(8, 1)", math.nan),
    ("Math.div_rem(-7, 2)", (-3, -1)),
    ("[Convert.to_int32(x) for x in (2.5, 3.5, True, None, ' -7 ')]", [2, 4, 1, 0, -7]),
    ("Convert.to_int32(Long(5))", 5),
    ("Convert.to_int64(5)", Long(5)),
    ("Convert.to_int32('fffffffe', 16)", -2),
    ("Convert.to_string(-2, 16)", "fffffffe"),
    ("Convert.to_string(Long(-1), 16)", "f" * 16),
    ("Convert.to_string(True)", "True"),
    ("Convert.to_boolean(' FALSE ')", False),
    ("Convert.to_char(65)", "A"),
    ("Convert.from_base64_string('aG k=')", bytearray(b"hi")),
    ("Convert.to_hex_string(b'jk')", "6A6B"),
    ("Double.parse('1,234.5')", 1234.5),
    ("BitConverter.to_string(BitConverter.get_bytes(258))", "02-01-00-00"),
    ("BitConverter.to_int32([0, 254, 255, 255, 255], 1)", -2),
    ("String.join(', ', ['a', 1.0, True, None, [3]])", "a, 1, true, , [3]"),
    ("String.concat('is ', True, 2.5)", "is True2.5"),
    ("String.format('{0,7:F2}|{1,-5}|{{{2:X4}}}', 3.14159, False, 255)", "   3.14|False|{00FF}"),
    ("String.compare('apple', 'Banana')", -1),
    ("String.compare('a', 'A')", -1),
    ("String.compare('é', 'f')", -1),
    ("String.compare('ABC', 'abc', True)", 0),
    ("String.compare('a', 'B', 'Ordinal')", 31),
    ("String.compare_ordinal('ab', 'abcd')", -2),
    ("String.equals('Ab', 'aB', 'OrdinalIgnoreCase')", True),
    ("String.is_null_or_white_space(None)", True),
    ("String.of('=', 3)", "==="),
    ("[Char.is_digit(c) for c in ('5x', '²')]", [True, False]),
    ("[Char.is_punctuation(c) for c in '_{+=']", [True, True, False, False]),
    ("Char.to_upper('ß')", "ß"),
    ("DateTime.of(2024, 2, 29, 13, 5, 9)", datetime(2024, 2, 29, 13, 5, 9)),
    ("DateTime.parse('2021-07-04 18:30')", datetime(2021, 7, 4, 18, 30)),
    ("DateTime.parse_exact('04.07.2021', 'dd.MM.yyyy')", datetime(2021, 7, 4)),
    ("DateTime.parse_exact('4 jul 99 1:05 PM', 'd MMM yy h:mm tt')", datetime(1999, 7, 4, 13, 5)),
    ("DateTime.parse_exact('2021-07-04T01:02:03', 's')", datetime(2021, 7, 4, 1, 2, 3)),
    ("DateTime.days_in_month(2023, 2)", 28),
    ("TimeSpan.of(1, 2, 3)", timedelta(hours=1, minutes=2, seconds=3)),
    ("TimeSpan.parse('2.03:04:05')", timedelta(2, hours=3, minutes=4, seconds=5)),
    ("TimeSpan.parse('-1:02:03.5')", -timedelta(hours=1, minutes=2, seconds=3.5)),
    ("TimeSpan.parse('3')", timedelta(3)),
    ("TimeSpan.from_days('1.5')", timedelta(1.5)),
    ("Guid('{00112233-AABB-ccdd-eeff-001122334455}').to_string('N')", "00112233aabbccddeeff001122334455"),
    ("{Guid.EMPTY: 1}[Guid('0' * 32)]", 1),
    ("Guid.new_guid().GetType().FullName", "System.Guid"),
    ("Encoding.ASCII.get_bytes('né')", bytearray(b"n?")),
    ("Encoding.UNICODE.get_bytes('n')", bytearray(b"n\0")),
    ("Encoding.UTF8.get_string([65, 255])", "A\ufffd"),
    ("Encoding.get_encoding('ISO-8859-1').get_string(b'caf\\xe9', 2, 2)", "fé"),
    ("str(StringBuilder(64).append(True).append(None).append('-', 2))", "True--"),
    ("str(StringBuilder().append_line(False))", "false" + os.linesep),
    ("str(StringBuilder('a.b').replace('.', '::').insert(0, 12).remove(2, 1))", "12::b"),
    ("StringBuilder('a\\r\\nb').to_string(1, 2)", "\r\n"),
    ("str(Stopwatch())", "00:00:00"),
]  # fmt: skip

ERRORS = {
    "OverflowException": [
        "Math.abs(-2**31)",
        "Convert.to_byte(256)",
        "Convert.to_int32(nan)",
        "Int32.parse('9' * 5000)",
        "Int64.parse('9223372036854775808')",
        "TimeSpan.parse('1:60')",
    ],
    "FormatException": [
        "Math.sqrt('four')",
        "Convert.to_int32('1_000')",
        "Convert.to_int32('1.5')",
        "Convert.to_boolean('yes')",
        "Convert.from_base64_string('@@')",
        "Double.parse('inf')",
        "String.format('{1}', 'only')",
        "String.format('{', 1)",
        "Guid('not-a-guid')",
        "DateTime.parse_exact('31.02.2021', 'dd.MM.yyyy')",
    ],
    "InvalidCastException": ["Math.sqrt([4])", "Convert.to_int32([1])"],
    "ArgumentException": [
        "Convert.to_int32('12', 3)",
        "Math.round(1.25, 1, 'Upward')",
        "Math.clamp(1, 5, 2)",
        "Encoding.get_encoding('none')",
    ],
    "ArgumentOutOfRangeException": [
        "DateTime.of(2024, 2, 30)",
        "DateTime.days_in_month(2024, 13)",
        "StringBuilder('abc').remove(1, 50)",
    ],
    "DivideByZeroException": ["Math.div_rem(1, 0)"],
}


@pytest.mark.parametrize(("code", "expected"), RESULTS)
def test_result(code, expected):
    result = eval(code, NAMES)
    assert (type(result), repr(result)) == (type(expected), repr(expected))


@pytest.mark.parametrize(
    ("name", "code"), [(name, code) for name in ERRORS for code in ERRORS[name]]
)
def test_error(name, code):
    with pytest.raises(ScriptError) as caught:
        eval(code, NAMES)
    assert caught.value.name == name


def test_a_failed_try_parse_stores_zero():
    result = Ref(None)
    assert dotnet.Int32.try_parse("+8", result) and result.value == 8
    assert not dotnet.Int32.try_parse("2147483648", result) and result.value == 0


def test_only_the_current_culture_reads_numbers():
    with culture("fr-FR"):
        assert dotnet.Convert.to_double("0,5") == 0.5
        assert not dotnet.Double.try_parse("2.5", Ref(None))
        assert str(dotnet.StringBuilder().append(1.5)) == "1,5"


def test_members_answer_to_three_spellings():
    builder = dotnet.StringBuilder().Append("ab").append_("c").append("d")
    builder.Length -= 1
    builder.length_ += 1
    assert addyrt.to_text(builder) == "abc\0"


def test_unknown_members_are_named_as_in_dotnet():
    builder = dotnet.StringBuilder()
    with pytest.raises(ScriptError) as method:
        builder.explode()
    with pytest.raises(ScriptError) as read:
        _ = builder.colour
    with pytest.raises(ScriptError) as written:
        builder.colour = 1
    names = [each.value.name for each in (method, read, written)]
    assert names == ["MissingMethodException", *["InvalidOperationException"] * 2]
    assert not hasattr(builder, "colour")


def test_a_stopwatch_runs_only_between_start_and_stop():
    watch = dotnet.Stopwatch.start_new()
    assert watch.is_running
    watch.stop()
    assert watch.elapsed_ticks == watch.elapsed_ticks
    watch.reset()
    assert (watch.is_running, watch.elapsed) == (False, timedelta())


def test_a_pointer_can_be_packed():
    assert addyrt.pack("P", dotnet.IntPtr.ZERO) == bytes(8)
