"""Using the output from Python."""

import json

ORDERS = {
    "src/shop/prices.add": "function total(items) => items.aggregate(0, |a, b| => a + b);",
    "src/report.add": (
        "import shop::prices;\n"
        "function fact(n) => n < 2 ? 1 : n * fact(n - 1);\n"
        "function summary(items) => {'total' => total(items), 'items' => items};\n"
        "println(readln());\n"
        "println(summary([1.5, fact(3)])['total']);\n"
    ),
}
IMPORTER = """
import decimal, json, locale, sys
def state():
    context, streams = repr(decimal.getcontext()), (sys.stdin, sys.stdout, sys.stderr)
    return sys.getrecursionlimit(), context, locale.setlocale(locale.LC_ALL), streams
sys.path.insert(0, "out")
before = state()
from legacy import report
assert state() == before
assert sys.modules.keys().isdisjoint({"libcst", "black", "typer", "transpiler"})
print(json.dumps([report.summary([1, 2]), input()]))
"""


def test_importing_an_entry_script_has_no_effects(project):
    project.write(ORDERS)
    assert project.convert("--package", "legacy").status == 0
    assert {name.split("/")[0] for name in project.modules()} == {"legacy"}
    ran = project.python("-c", IMPORTER, input="unread\n")
    assert ran.err == ""
    assert json.loads(ran.out) == [{"total": 3, "items": [1, 2]}, "unread"]


def test_standalone_output_runs_with_nothing_installed(project):
    project.write(ORDERS)
    assert "warning" not in project.convert("--standalone").err
    assert project.python("-S", "-E", "out/report.py", input="a\n") == (
        0,
        "a\n7.5\n",
        "",
    )
    assert project.convert("--standalone", "--check").status == 0
    assert "addyrt:1:1: warning[A321]" in project.convert().err
    assert "addyrt/__init__.py" in project.modules()
    assert "addyrt/pyproject.toml" not in project.files()
    project.convert("--prune")
    assert not (project.root / "out/addyrt/__init__.py").exists()


def test_standalone_output_names_the_libraries_it_needs(project):
    script = "x = 1.5; println('{0:n}', x); println(readln() matches readln());"
    project.write({"src/a.add": script})
    assert "babel" not in project.convert("--standalone", "-c", "fr-FR").err
    for _ in range(2):
        messages = project.convert("--standalone", "-c", "de-DE").err
        assert "warning[A303]: a may need the library babel" in messages
        assert "warning[A303]: a may need the library regex" in messages
