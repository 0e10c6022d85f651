"""The built-in .NET types where they meet other features of the language."""

import pytest

from tests.language.support import run, translation

_IMPORTS = "import System; import System::IO; import System::Collections::Generic;"
_CASES = {
    "out arguments of each form": (
        "class C { public static v = 0; public property P; } c = new C(); l = [0];"
        "Int32::TryParse('5', C::v); Int32::TryParse('6', c.P);"
        "Int32::TryParse('7', l[0]); println([C::v, c.P, l]);",
        ["[5, 6, [7]]"],
    ),
    "a writer stays open for catch and finally": (
        "try (w = new StreamWriter('f')) { w.Write(true); throw 'x'; }"
        "catch (e) { w.WriteLine('{0}', 2); } finally { w.Write(1.0); }"
        "println(File::ReadAllLines('f'));",
        ["[True2, 1]"],
    ),
    "leaving a loop closes the resource": (
        "for (i = 0; i < 3; i++) try (f = File::AppendText('f')) {"
        " f.Write(i); if (i == 0) continue; break; } println(File::ReadAllText('f'));",
        ["01"],
    ),
    "a class and a resource share member names": (
        "class Bag { public Count = 3; public function Add(x) => 'own'; }"
        "foreach (c in [new Bag(), new SortedSet{1}()]) println([c.Add(1), c.Count]);",
        ["[own, 3]", "[true, 1]"],
    ),
    "compound assignment through an indexer": (
        "d = new SortedDictionary{2}({'b' => 1, 'B' => 2}); d['b'] += 5; d['B']++;"
        "foreach (k => v in d) println(k + v);",
        ["B3", "b6"],
    ),
}


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize(("script", "expected"), _CASES.values(), ids=_CASES)
def test_script(script, expected, exact, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run(_IMPORTS + script, exact=exact).splitlines() == expected


def test_members_keep_their_plain_python_names():
    script = "s = new System::Text::StringBuilder('a'); println(s.ToString());"
    assert "s.to_string()" in translation(script).modules[0].code
