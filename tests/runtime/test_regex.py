""".NET regular expressions."""

import pytest

from addyrt import ScriptError, match_groups, matches, replace_text, split_text

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    "pattern, found, missed",
    [
        ("/bin", "/bin", "bin"),
        ("/^BIN/iu", "bin", "/bin/"),
        ("/a b # c/x", "ab", "a b"),
        ("/^b.c$/ms", "a\nb\nc\nd", "ab\nc"),
        (r"d\Z", "end\n", "end\n\n"),
        (r"d\z", "end", "end\n"),
        ("e(?i)nd|x", "X", "END"),
        ("/(?-i:e)nd/i", "eND", "End"),
        ("^a{,2}$", "a{,2}", "aa"),
        (r"\p{L}{e}", "a{e}", "a"),
        ("(?>a+)b(?#why)c", "aabc", "aac"),
        (r"^\e\cA\101\u00e9$", "\x1b\x01Aé", "e"),
        (r"^(\()?a(?(1)\))$", "(a)", "(a"),
        (r"^(?(\d)\d\d|a)$", "12", "1"),
        (r"(?<n>a)(b)\1", "abb", "aba"),
        (r"(?<c>.)\k'c'1", "oo1", "no1"),
        ("^[a-z-[aeiou]]+$", "xyz", "xaz"),
        (r"^[\w-.]+$", "a-b.c", "a,b"),
        ("^[][&&|]+$", "[]&|", "a"),
        ("^[+--]$", ",", "."),
        (r"^[\p{Lu}\d]\P{N}", "Éa", "éa"),
        (r"\p{IsGreek}", "λ", "l"),
        (r"^\w+$", "e\u0301", "²"),
        (r"\s", "\xa0", "\x1c"),
        (r"(?<=id:\s*)\d", "id:  7", "n: 7"),
        (r"\Ga", "ab", "ba"),
    ],
)
def test_matches(pattern, found, missed):
    assert matches(found, pattern) is True
    assert matches(missed, pattern) is False


@pytest.mark.parametrize(
    "pattern",
    r"a++ (a a) \y (?P<n>a) [a [z-a] *a \1 \k<n> \p{Xx} a{2,1} [a-\d]".split(),
)
def test_bad_pattern(pattern):
    with pytest.raises(ScriptError, match="RegexParseException"):
        matches("a", pattern)


def test_other_errors():
    with pytest.raises(ScriptError, match="FormatException"):
        matches("a", "/var/log")
    with pytest.raises(ScriptError, match="InvalidOperationException"):
        matches(1, "1")
    with pytest.raises(ScriptError, match="ArgumentException"):
        replace_text("a", "a", 1)


@pytest.mark.parametrize(
    "text, pattern, value, result",
    [
        ("a.b", r"\.", "\\", "a\\b"),
        ("1-2-3", r"(?<y>\d)-(\d)-(\d)", "$1$2$3${y}${1}0", "231120"),
        ("abc", "b", "[$0$&$$$`$'$_]", "a[bb$acabc]c"),
        ("ab", "(a)(b)", "$+ $10 ${x} $", "b $10 ${x} $"),
        ("b", "(a)?b", "[$1]", "[]"),
        ("a7", r"(?<t>[a-z])|(?<t>\d)", "<${t}>", "<a><7>"),
        ("ab", "(?n)(a)(?<x>b)", "$1", "b"),
        ("aaa", "/aa/r", "X", "aX"),
        ("1234567", r"/\d{3}/r", " $0", "1 234 567"),
        ("ab", "", "-", "-a-b-"),
    ],
)
def test_replace(text, pattern, value, result):
    assert replace_text(text, pattern, value) == result


@pytest.mark.parametrize(
    "args, pieces",
    [
        ((" a ",), ("", "a", "")),
        (("",), ("",)),
        (("a|b", r"\|"), ("a", "b")),
        (("ab", ""), ("", "a", "b", "")),
        (("a+b-c", r"(\+)|(-)"), ("a", "+", "b", "-", "c")),
        (("a12b", "(?<n>1)(2)"), ("a", "2", "1", "b")),
        (("a,b,c", "/,/r"), ("a", "b", "c")),
    ],
)
def test_split(args, pieces):
    assert split_text(*args) == pieces


def test_match_groups():
    assert match_groups("a=b=c", "(?<k>.+)=(?<v>.+)", "v", "k") == ("c", "a=b")
    assert match_groups("b", "/(?<k>a)?B/i", "k") == (None,)
    assert match_groups("x", "(?<k>a)", "k") is None
    assert match_groups(1, "(?<k>1)", "k") is None
