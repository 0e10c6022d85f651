"""Which programs set the console up, and the notes on line ends and cultures."""

import os
from contextvars import copy_context

import pytest

from tests.language.support import run, translation
from transpiler.options import Options

NEEDED = [
    "println('✓');",
    r"print($'{1}\r');",
    "println('a' + NEWLINE);",
    "println(readln());",
    "println(chr(13));",
    "println('{0:C}', 1.5);",
    "println((1.5).toString('c'));",
    "println(b'abc');",
    "println(new {né = 1});",
    "println(System::IO::File::ReadAllText('f'));",
    "System::Console::Error.Write(new System::Text::StringBuilder().AppendLine());",
    "import lib; tick();",
    "System::IO::File::WriteAllText('f', System::Console::ReadLine());",
]
NOT_NEEDED = [
    r"println('{0:N2}\n', 1.5); // ✓",
    "println(['a', 'b', 'c']);",
    "println(int(readln('age: ')) + 1); readln();",
    "for (i = 0; i < 26; i++) print(chr(65 + i));",
    "System::Console::WriteLine(System::Math::Round(1.5, System::MidpointRounding::ToEven));",
    "System::IO::File::WriteAllText('f', '✓');",
]


def module_of(script, options=None):
    libraries = {"lib": "function tick() { println('✓'); }"} if "lib" in script else {}
    modules = translation(script, options, **libraries).modules
    return next(module.code for module in modules if module.name == "script")


@pytest.mark.parametrize("script", NEEDED)
def test_a_program_that_may_print_any_text_prepares_the_console(script):
    before, _, guard = module_of(script).partition('if __name__ == "__main__":')
    assert guard.split() == ["prepare_console()", "main()"]
    assert "prepare_console()" not in before


@pytest.mark.parametrize("script", NOT_NEEDED)
def test_other_programs_do_not(script):
    assert "prepare_console" not in module_of(script)


def test_newline_is_the_systems(monkeypatch):
    monkeypatch.setattr(os, "linesep", "\r\n")
    assert run(r"print(NEWLINE.length + ' ' + 'a\r\nb'.split(NEWLINE));") == "2 (a, b)"


def notes(script, code, options=None):
    return [d.line for d in translation(script, options).diagnostics if d.code == code]


@pytest.mark.parametrize(
    ("rest", "lines"),
    [
        ("t.trim().split(NEWLINE);", [3]),
        ("nl = System::Environment::NewLine; println(t contains nl);", [3]),
        ("function rows(s) => s.split(NEWLINE);\nrows(t); rows(t);", [3]),
        ("o = new {text = t};\nx = $'{o.text}!' + NEWLINE;", [4]),
        ("println(t + NEWLINE);", []),
        (r"t.split('\n'); readln().split(NEWLINE); 'a\nb'.split(NEWLINE);", []),
        (r"t.replace('\n', NEWLINE).split(NEWLINE);", []),
    ],
)
def test_a_string_of_several_lines_that_meets_newline_is_noted(rest, lines):
    assert notes(f"t = @'a\nb';\n{rest}", "D540") == lines


def test_another_calendar_is_noted():
    script = "import System::Globalization;\nnew CultureInfo('th-TH');\nnew CultureInfo('fa-IR');"
    assert notes(script, "D541") == [3]
    assert notes("println(now());", "D541", Options(culture="ar-SA")) == [1]


@pytest.mark.parametrize(
    ("which", "expected"),
    [("CurrentCulture", "−1,5 −2 -1.5 -2"), ("CurrentUICulture", "-1.5 -2 −1,5 −2")],
)
def test_a_script_can_change_either_culture(which, expected):
    script = f"""import System; x = -1.5; n = -2;
        Threading::Thread::CurrentThread.{which} = new Globalization::CultureInfo('sv-SE');
        Console::Write('{{0:F1}} {{1}} ', x, n); print($'{{x:F1}} {{n}}');"""
    assert copy_context().run(run, script) == expected


def test_choosing_the_invariant_culture_keeps_the_f_strings():
    script = """import System::Globalization; x = 1.5;
        CultureInfo::CurrentUICulture = CultureInfo::InvariantCulture; print($'{x:F1}');"""
    assert "{x:.1f}" in module_of(script)
