"""What analysis proves shows in the Python, and a near miss keeps the careful form."""

from typing import NamedTuple

import pytest

from tests.language.support import run, translation


class Case(NamedTuple):
    careful: str  # text that only the script without the proof gets
    proven: str
    unproven: str
    output: str  # of both


FIND = """class P { public name = 'p'; }
    function find(k) => k > 0 ? new P() : null;"""

CASES = {
    "a size test rules out a short text": Case(
        "get_slice",
        "function tail(s) => s.length >= 4 ? s[-4..] : s; println(tail('ab'));",
        "function tail(s) => s.length >= 3 ? s[-4..] : s; println(tail('ab'));",
        "ab",
    ),
    "an early return rules out a zero divisor": Case(
        "divide",
        "function f(a, b) { if (b == 0) return 0.0; return a / b; } "
        "println(f(1.0, 2.0));",
        "function f(a, b) { if (a == 0) return 0.0; return a / b; } "
        "println(f(1.0, 2.0));",
        "0.5",
    ),
    "an assignment ends a guard": Case(
        "divide",
        "function f(a, b) { if (b <= 0) return 0.0; a -= 1; return a / b; } "
        "println(f(3.0, 3.0) > 0);",
        "function f(a, b) { if (b <= 0) return 0.0; b -= 1; return a / b; } "
        "println(f(3.0, 3.0) > 0);",
        "true",
    ),
    "a test of the sign rules out a negative root": Case(
        "square_root",
        "function f(d) => d < 0 ? 0.0 : sqrt(d); println(f(rand() * 0 + 4));",
        "function f(d) => d > 9 ? 0.0 : sqrt(d - 0); println(f(rand() * 0 - 1 + 5));",
        "2",
    ),
    "a scratch name that no caller holds is local": Case(
        "global t",
        "t = 1; println(t); function f() { t = 2; return t; } println(f());",
        "t = 2; function f() { t--; return t; } println(f()); println(t + 1);",
        "1 2",
    ),
    "a reused variable is split": Case(
        "int | str",
        "function f() { s = '4'; s = int(s); return s + 1; } println(f());",
        "function f() { s = '4'; if (rand() < 2) s = 5; return s; } println(f());",
        "5",
    ),
    "a filter rules out null": Case(
        "not None\n",
        f"{FIND} "
        "foreach (p in [find(1), find(0)].where(|x| => x != null)) println(p.name);",
        f"{FIND} foreach (p in [find(1)]) println(p.name);",
        "p",
    ),
    "a helper that always throws is a guard": Case(
        "assert",
        f"{FIND} function fail() {{ throw 'no'; }} p = find(1); "
        "if (p == null) fail(); println(p.name);",
        f"{FIND} function fail() {{ println(); }} p = find(1); "
        "if (p == null) fail(); println(p.name);",
        "p",
    ),
    "a loop of gotos is a loop": Case(
        "match step",
        "i = 0; next: if (i > 1) goto done; println(i); i++; goto next; "
        "done: println('end');",
        "i = 0; if (rand() > 2) goto b; a: println(i); b: i++; if (i < 2) goto a; "
        "println('end');",
        "0 1 end",
    ),
    "a counter that the body reads stays": Case(
        "enumerate",
        "xs = [0, 1]; for (i = 0; i < xs.size; i++) println(xs[i]);",
        "xs = [0, 0]; for (i = 0; i < xs.size; i++) println(xs[i] + i);",
        "0 1",
    ),
    "a bound that the body may change is read again": Case(
        "while",
        "class C { public constructor() {} } n = 2; for (i = 0; i < n; "
        "i++) { new C(); println(i); }",
        "class C { public constructor() { n = 2; } } n = 5; for (i = 0; i < n; "
        "i++) { new C(); println(i); }",
        "0 1",
    ),
    "only the script's own errors reach this catch": Case(
        "catch(",
        "function f() { throw 'x'; } try { f(); } catch (e) { println(e.message); }",
        "function f() { throw 'x'[0]; } try { f(); } catch (e) { println(e.message); }",
        "x",
    ),
}

# The code of a warning, a script that gets it, and a like one that does not.
WARNINGS = {
    "too many arguments": (
        "A102",
        "function f(a) => a; f(1, 2);",
        "function f(a, ..rest) => a; f(1, 2);",
    ),
    "width and format": ("A102", "println('{0,9:F2}', 1);", "println('{0:F2}', 1);"),
    "colon in a format": ("A102", "x = $'{now():HH:mm}';", "x = $'{now():HH}';"),
    "item without an argument": ("A102", "println('{1}', 1);", "println('{0}', 1);"),
    "value of an earlier round": (
        "D515",
        "for (i = 0; i < 2; i++) { if (i == 0) x = 1; println(x); }",
        "for (i = 0; i < 2; i++) { if (i == 0) x = 1; else x = 2; println(x); }",
    ),
}


def code_of(script):
    return translation(script).modules[0].code


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_a_proof_gives_the_plain_form(case):
    assert case.careful not in code_of(case.proven)
    assert case.careful in code_of(case.unproven)
    assert run(case.proven).split() == case.output.split()
    assert run(case.unproven).split() == case.output.split()


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_the_helpers_alone_give_the_same(case):
    assert run(case.proven, infers=False).split() == case.output.split()


@pytest.mark.parametrize(("code", "faulty", "sound"), WARNINGS.values(), ids=WARNINGS)
def test_a_failure_is_told(code, faulty, sound):
    assert code in {each.code for each in translation(faulty).diagnostics}
    assert code not in {each.code for each in translation(sound).diagnostics}


def test_a_library_sets_the_global_of_whichever_importer_has_it():
    library = "function bump() { count = 5; }"
    having = "import lib; count = 1; bump(); println(count);"
    lacking = "import lib; bump(); println(count is void);"
    assert run(having, lib=library).split() == ["5"]
    assert run(lacking, lib=library).split() == ["true"]
