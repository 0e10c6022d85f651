"""Plain Python needs a guard against ordinary data, and a note says which."""

import pytest

from tests.language.support import run, translation

DATA = """s = readln().trim(); i = int(readln()); x = float(readln()); l = [..s];"""
# An expression, a test that makes it safe, its helper, and its plain Python.
CASES = [
    ("l[i]", "i >= 0", "get_item", "l[i]"),
    ("s[-4..]", "s.length >= 4", "get_slice", "s[-4:]"),
    ("s[1..-1]", "s.length >= 2", "get_slice", "s[1:-1]"),
    ("s[1..i]", "i >= 1 && s != ''", "get_slice", "s[1:i]"),
    ("s.substring(1, 2)", "s.length > 2", "substring", "s[1:3]"),
    ("s.indexOf('a', i)", "i >= 0 && i < s.length", "index_of", "s.find('a', i)"),
    ("l.sublist(0, 2)", "l.size > 1", "sublist", "l[:2]"),
    ("s.lpad(i)", "i > 0", "lpad", "s.rjust(i)"),
    ("1.5 / x", "x != 0", "divide", "1.5 / x"),
    ("x ** 0.5", "x >= 0", "power", "x ** 0.5"),
    ("sqrt(x)", "x >= 0", "square_root", "math.sqrt(x)"),
    ("log(x)", "x > 0", "natural_log", "math.log(x)"),
    ("i % 3", "i >= 0", "remainder", "i % 3"),
]


@pytest.mark.parametrize("expression, guard, helper, plain", CASES)
def test_a_helper_stays_until_a_test_rules_the_case_out(
    expression, guard, helper, plain
):
    bare = translation(f"{DATA} println({expression});")
    [note] = [each for each in bare.diagnostics if each.code == "T511"]
    assert (
        f"`{helper}` is needed: the plain `{plain}` would differ when" in note.message
    )
    assert f"{helper}(" in bare.modules[0].code

    guarded = translation(f"{DATA} if ({guard}) println({expression});")
    assert f"{helper}(" not in guarded.modules[0].code


@pytest.mark.parametrize(
    "script, printed",
    [
        ("foreach (n in [2, 0]) print('{0:F1} ', 3.0 / n);", "1.5 Infinity "),
        ("foreach (n in [1, 0]) print('{0:F1} ', log(n));", "0.0 -Infinity "),
        ("foreach (n in [4.0, -4.0]) print('{0} ', n ** 0.5);", "2 NaN "),
        ("foreach (w in ['a', 'ß']) print(w.toUpper());", "Aß"),
        ("foreach (d in [MINDATE]) print('{0:yyyy}', d);", "0001"),
        (
            "foreach (n in [1L, 5000000000L])"
            " try { print(int(n)); } catch (e) { print(e.name); }",
            "1OverflowException",
        ),
        (
            "foreach (l in [[1], null])"
            " try { print(l.sort()); } catch (e) { print(e.name); }",
            "[1]Exception",
        ),
        (
            "foreach (l in [[], null]) try { print(l.front ?? 1); } catch (e) { print(2); }",
            "12",
        ),
        (
            "try { print(max(..[1.5])); } catch (e) { print(e.name); }",
            "InvalidProgramException",
        ),
    ],
)
def test_the_items_of_a_list_are_ordinary_data(script, printed):
    assert run(script) == printed
