import keyword
import sys
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from transpiler import Options
from transpiler.batch.naming import name_modules


def names(*places, **options):
    return name_modules([f"{place}.add" for place in places], Options(**options))


@pytest.mark.parametrize(
    ("place", "name"),
    [
        ("plain_name2", "plain_name2"),
        ("bubble-sort", "bubble_sort"),
        ("My Lib/HTTPCodes", "my_lib.http_codes"),
        ("utf8Tools", "utf8_tools"),
        ("report (v1.2)", "report_v1_2"),
        ("2048", "_2048"),
        ("Cafe\u0301", "café"),
        ("lambda/global", "lambda_.global_"),
        ("sys/path", "sys_.path"),
        ("tools/Math", "tools.math_"),
        ("regex", "regex_"),
        ("aux", "aux_"),
        ("__main__", "_main"),
        ("???", "script"),
    ],
)
def test_one_name(place, name):
    assert names(place) == [name]


@pytest.mark.parametrize(
    "expected",
    [
        {
            "textTools": "text_tools_2",
            "text-tools": "text_tools_",
            "text_tools": "text_tools",
        },
        {"dbx": "dbx_", "dbx/query": "dbx.query"},
        {"math": "math_2", "math_": "math_"},
        {"main": "main", "main_shared": "main_shared_"},
        {"\ufb01le": "file_", "file": "file"},
        {"a b/x": "a_b.x", "a-b/x": "a_b_.x"},
    ],
)
def test_rivals_in_any_order(expected):
    for places in (list(expected), list(reversed(expected))):
        assert dict(zip(places, names(*places), strict=True)) == expected


def test_options():
    assert names("myLib", "MYLIB", keep_names=True) == ["myLib_", "MYLIB"]
    assert names("a/b", package="p.q") == ["p.q.a.b"]
    assert names("host", host_module="host.api") == ["host_"]


PART = st.text("aA_- 1.é\ufb01ßİ²", min_size=1, max_size=3) | st.sampled_from(
    ["os", "if", "a_shared"]
)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.lists(st.lists(PART, min_size=1, max_size=2).map("/".join)), st.booleans())
def test_names_are_importable_distinct_and_stable(places, keep_names):
    found = names(*places, keep_names=keep_names)
    assert len({name.casefold() for name in found}) == len(places)
    assert {name.partition(".")[0] for name in found if "." in name}.isdisjoint(found)
    for part in (part for name in found for part in name.split(".")):
        assert part.isidentifier() and not keyword.iskeyword(part)
        assert part not in sys.stdlib_module_names
        assert unicodedata.is_normalized("NFKC", part)
    assert names("unrelated", *places, keep_names=keep_names)[1:] == found
