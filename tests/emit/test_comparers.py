"""A comparison becomes a key only if it sorts the same, ties included."""

import pytest

from transpiler import convert_string

# A named function stays a comparison, so it shows what the lambda must give.
SCRIPT = """
function named(a, b) { BODY }

rows = [];
for (i = 0; i < 60; i++)
    rows.add(new { id = i, n = i * 7 % 5, x = i * 11 % 4 * 0.25, pay = i % 3 * 1.5d, s = 'k' + i % 4 });

foreach (row in rows.sort(|a, b| => { BODY })) print(row.id + ' ');
println();
foreach (row in rows.sort(named)) print(row.id + ' ');
"""
BY_KEYS = [
    "return a.x < b.x ? -1 : a.x > b.x ? 1 : 0;",
    "return -a.pay.compareTo(b.pay);",
    "if (a.pay > b.pay) return -5; if (a.pay < b.pay) return 2; return a.s.compareTo(b.s);",
    "if (a.s != b.s) return a.s < b.s ? -1 : 1; else return b.n - a.n;",
    "var p = a.n - b.n, q = b.s.compareTo(a.s); return q != 0 ? q : p;",
    "var p = a.s.toUpper(), q = b.s.toUpper(); return q.compareTo(p);",
    "var d = a.x - b.x; if (d == 0) return a.n - b.n; return d > 0 ? 1 : -1;",
    "if (a.n == b.n && a.x == b.x) return 0;"
    " return a.n < b.n || (!(a.n > b.n) && a.x >= b.x) ? -1 : 1;",
]
NOT_BY_KEYS = [
    "return a.x - b.x;",  # the fraction is cut off
    "return a.n < b.n ? -1 : 1;",  # no tie gives zero
    "return a.n > b.n ? 1 : 0;",
    "if (a.n < b.n) return -1; return a.s.compareTo(b.s) > 0 ? 1 : 0;",
    "return a.n - b.id;",
    "var unused = a.n.compareTo(b.n); return a.s.compareTo(b.s);",
    "var d = a.n - b.n; return d > 1 ? 1 : d < -1 ? -1 : 0;",
]


def python_of(body):
    return convert_string(SCRIPT.replace("BODY", body)).code


@pytest.mark.parametrize("body", BY_KEYS)
def test_keys_sort_as_the_comparison_does(body, capsys):
    code = python_of(body)
    assert "sort_by(" in code
    module = {"__name__": "sorting"}
    exec(code, module)
    module["main"]()
    by_keys, by_comparison = capsys.readouterr().out.splitlines()
    assert by_keys == by_comparison


@pytest.mark.parametrize("body", NOT_BY_KEYS)
def test_any_other_comparison_stays(body):
    assert "key=" not in python_of(body)
