"""Text that runs among existing globals: sessions, and `eval` at run time."""

import pytest

from transpiler import Engine, EngineError, RunError


def test_declarations_persist():
    session = Engine().session({"base": 10})
    session.execute("const STEP = 2; record Point(x); function f(n) => base + n;")
    assert session.execute("f(new Point(STEP).x)") == 12
    session.execute("function f(n) => base - n;")
    assert session.function("f")(1) == 9
    with pytest.raises(EngineError, match="constant"):
        session.execute("STEP = 3;")
    assert (session["STEP"], "base" in session) == (2, True)


def test_a_library_is_imported_once_and_is_not_the_main_script(tmp_path, capsys):
    (tmp_path / "lib.add").write_text(
        "println(__name);\nfunction rest(n) => 1 % n;\nif (__name == 'main') exit(1);"
    )
    session = Engine(import_paths=tmp_path).session()
    session.execute("println('before'); import lib; import lib;")
    assert capsys.readouterr().out == "before\nlib.add\n"
    with pytest.raises(RunError, match=r"lib\.add:2: "):
        session.execute("rest(0)")


@pytest.mark.parametrize(
    ("text", "is_unfinished"),
    [
        ("x = 1;", False),
        ("x = ;", False),
        ("x = 'a", False),
        ("x = 1", True),
        ("while (true)", True),
        ("x = @'a", True),
        ("x = 1; /* a", True),
        ("try { f(); }", True),
    ],
)
def test_unfinished_statements(text, is_unfinished):
    assert Engine().session().is_unfinished(text) is is_unfinished


@pytest.fixture(scope="module")
def evaluate():
    source = "x = [1]; function f() => 1; function run(text) => eval(text);"
    return Engine().function(source, "run")


def test_eval_reaches_globals_and_built_ins(evaluate):
    assert evaluate("max(f(), x.size + 1)") == 2


@pytest.mark.parametrize(
    "text",
    [
        "len(x)",
        "__import__('os')",
        "__builtins__",
        "__script__",
        "__eval__('1')",
        "import os; os::getcwd()",
        "Evaluator",
        "x.__class__",
        "f.__globals__",
        "x.__len__()",
    ],
)
def test_eval_does_not_reach_python_by_name(evaluate, text):
    with pytest.raises(RunError):
        evaluate(text)


def test_a_loop_spares_globals_that_its_text_does_not_mention():
    session = Engine().session({"key": "mine"})
    session.execute("foreach (item in [1]) last = __key;")
    assert session["key"] == "mine"


def test_return_ends_a_text(capsys):
    session = Engine().session()
    session.execute("n = 1; if (n > 0) return; import absent; println('late');")
    session.execute("if (n > 0) return; println('late');")
    assert (capsys.readouterr().out, list(session)) == ("", ["n"])


def test_functions_named_like_what_the_translation_uses():
    text = "function add(a, b) => a + b; function len(s) => 0; add(len(1), [7].size)"
    assert Engine().session().execute(text) == 1


def test_a_reference_parameter_of_an_earlier_text():
    session = Engine().session({"n": 1})
    session.execute("// Adds one.\nfunction bump(&x) { x++; }")
    assert session.execute("bump(n); n") == 2
    session.execute("function bump(x) { x++; }")
    assert session.execute("bump(n); n") == 2
