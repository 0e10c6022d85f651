"""Each note appears where it should, and ordinary code has none."""

import pytest

from tests.language.support import translation

SCRIPTS = {
    "A101": "println(total);",
    "A102": "abstract class Shape {} x = new Shape();",
    "A103": "text = readln(); eval(text);",
    "A104": "x = new System::Windows::Forms::Form();",
    "A105": "x = new Word::Application();",
    "D101": "if (rand()) println('yes');",
    "D102": "h = 7; for (i = 0; i < 9; i++) h = h * 1000003 % 97; println(h << 3);",
    "D103": "println(hash('a'));",
    "D104": "println(ceil(2d));",
    "D105": "l = [1]; function grow() { l.add(2); } foreach (x in l) grow();",
    "T102": "function a() { for (i = 0; i < 2; i++) b(); } function b() { i = 5; }"
    "a(); for (i = 0; i < 1; i++) a();",
    "T103": "function twice(x) => x + x;",
    "T104": "function f(n) { if (n) goto b; a: n--; b: if (n > 0) goto a; } f(2);",
    "T105": "function set2(&x) { x = 2; } all = [set2]; v = 1; all[0](v);",
}
CERTAIN_FAULTS = {
    "x = [1].length;": "has no `length`",
    "x = [1].toUpper();": "has no `toUpper`",
    "x = sqrt(1, 2);": "number of arguments",
    "x = max(1);": "number of arguments",
}


def notes_of(script, **libraries):
    return translation(script, **libraries).diagnostics


@pytest.mark.parametrize(("code", "script"), SCRIPTS.items(), ids=SCRIPTS)
def test_a_script_gets_its_note(code, script):
    assert code in {note.code for note in notes_of(script)}


def test_a_name_of_the_importer_is_shared():
    [note] = notes_of(
        "import lib; title = 'a'; show();", lib="function show() => title;"
    )
    assert (note.code, note.path) == ("T101", "lib.add")


def test_a_helper_is_explained_by_where_the_types_come_from():
    [note] = notes_of("x = 1;\nif (rand() < 0.5)\nx = 'a';\ny = x * 2;")
    assert note.line == 4
    assert "`x` is an int at line 1 and a string at line 3" in note.message


def test_ordinary_code_has_no_note():
    script = "sum = 0; foreach (n in [1, 2]) sum += n * n; println($'{sum}');"
    assert notes_of(script) == []


@pytest.mark.parametrize(("script", "words"), CERTAIN_FAULTS.items())
def test_a_misused_built_in_is_a_certain_fault(script, words):
    [note] = [each for each in notes_of(script) if each.code == "A102"]
    assert words in note.message


def test_a_function_may_use_a_member_of_a_type_that_nothing_passes():
    script = "function f(x) => x.type.name == 'list' ? x.size : x.length; f([1]);"
    assert "A102" not in {note.code for note in notes_of(script)}
