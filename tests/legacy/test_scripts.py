"""Rules of 0.9.9 where they meet other features."""

import pytest

from tests.legacy.support import printed

_CASES = {
    "a time of day shows a year of four digits": (
        "d = `2020-03-01 06:00`; println(d.time.toString('yyyy HH'));"
        "println($'{date::of(1, 2, 3, 4):d}'); println($'{d:yyyy}');",
        ["0001 06", "01/01/0001", "2020"],
    ),
    "a .NET string takes the old text of a bool": (
        "println(System::String::Join(',', [true, I, 2]));"
        "print(new System::Text::StringBuilder().AppendLine(1 < 2).AppendLine());",
        ["True,i,2", "True", ""],
    ),
    "a file takes the old text of a bool": (
        "import System::IO::File; File::WriteAllLines('f', [false, 'a']);"
        "File::AppendAllText('f', [true]); println(File::ReadAllText('f'));",
        ["False", "a", "[True]"],
    ),
    "a literal joins to a value of any type": (
        "class T { public function toString(f = '') => 'T'; }"
        "foreach (v in [new T, true, 1]) { v += '!'; println(v + '?'); }",
        ["T!?", "True!?", "1!?"],
    ),
    "a list passes through two params parameters": (
        "function sum(params v) { var t = 0; foreach (x in v) t += x; return t; }"
        "function mean(params v) => sum(v) / v.count;"
        "println(mean(1, 2)); println(mean([2, 4]) % 2);",
        ["(3/2)", "1"],
    ),
    "a block arm returns through a loop and a finally": (
        "t = 0; r = 1 switch { 1 => { try { for (i = 0; ; i++) if (i == 3) return i; }"
        " finally { t = 9; } } }; println(r + t);",
        ["12"],
    ),
    "a counter starts as a float or a long": (
        "for (f = 0.5; f < 3; f++) println(f); for (g = 1L; g < 4; g += 2) println(g / 2);",
        ["0.5", "1", "2", "0", "1"],
    ),
}


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize(("script", "expected"), _CASES.values(), ids=_CASES)
def test_script(script, expected, exact, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert printed(script, exact=exact) == expected
