"""`--run`, each time in a process of its own."""


def test_the_script_has_the_streams_and_the_status(project):
    project.write(
        {
            "app/main.add": b"// \xe9\nimport std::ask;\nprintln(ask() + __name);\nexit(3);",
            "lib/std/ask.add": "function ask() => readln();",
        }
    )
    before = project.files(".")
    ran = project.process("--run", "app/main.add", "-I", "lib", input="in ")
    assert ran == (3, "in main\n", "")
    assert project.files(".") == before


def test_an_uncaught_error_names_the_scripts_line(project):
    project.write(
        {
            "main.add": "import lib;\nprintln('before');\nprintln(at([1], 5));\n",
            "lib.add": "// Reads.\n\nfunction at(items, i)\n{\n    return items[i];\n}\n",
        }
    )
    ran = project.process("-f", "main.add")
    assert (ran.status, ran.out) == (2, "before\n")
    assert ran.err.startswith("lib.add:5: ") and ran.err.count("\n") == 1


def test_a_piped_script_in_an_ascii_locale(project, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    script = "println('é');\nthrow new Exception('Odd', 'why');"
    ran = project.process("--run", "-", input=script)
    assert ran == (2, "é\n", "<stdin>:2: Odd: why\n")


def test_a_script_with_an_error_does_not_start(project):
    project.write({"a.add": "println('started');\nx = ;"})
    ran = project.addy2py("--run", "a.add")
    assert (ran.status, ran.out) == (1, "")
    assert ran.err.startswith("a.add:2:5: error")


def test_running_needs_no_black(project):
    project.write(
        {"a.add": "import lib; x = 1; println(f());", "lib.add": "function f() => x;"}
    )
    code = """
import sys
sys.modules["black"] = None
from transpiler import Engine
from transpiler.cli import app
print(Engine().evaluate("x + 1", {"x": 1}), Engine().session().execute("3"))
for args in (["--run", "a.add"], ["-e", "2 + 2"]):
    app(args, standalone_mode=False)
"""
    assert project.output_of("-c", code) == "2 3\n1\n4\n"
