"""Running scripts and formulas from Python."""

import doctest
import pickle
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from decimal import Decimal
from fractions import Fraction
from io import StringIO
from pathlib import Path

import pytest

from transpiler import (
    CompileError,
    Engine,
    Options,
    RunError,
    ScriptExitError,
    redirected,
)

COUNTER = "calls = 0;\nfunction count() { calls++; return calls; }\n"
engine = Engine()


def test_the_examples_in_the_docs():
    page = Path(__file__).parents[2] / "docs" / "hosting.md"
    text = page.read_text("utf-8").partition("## The console")[0]
    examples = doctest.DocTestParser().get_doctest(text, {}, page.name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted and not failed


def test_bindings_keep_the_scripts_spelling():
    given = {"unitCost": 1, "unit_cost": 2, "lambda": 3, "main": 4}
    final = engine.execute("unitCost += 10; main = lambda;", given)
    assert final == given | {"unitCost": 11, "main": 3}


@pytest.mark.parametrize(
    ("formula", "value", "expected"),
    [
        ("x / 4 // a quarter", Decimal("1.5"), Decimal("0.375")),
        ("'' + (x + 1)", Fraction(1, 2), "(3/2)"),
        ("x + {3}", {1, 2}, {1, 2, 3}),
        ("x['due'][0].year", {"due": [date(2031, 5, 6)]}, 2031),
        ("{'k' => x}", 1, {"k": 1}),
        ("y = x + 1; y * y;", 2, 9),
    ],
)
def test_formulas_take_pythons_values(formula, value, expected):
    assert engine.evaluate(formula, {"x": value}) == expected


def test_a_list_is_shared_with_the_script():
    items = [[1]]
    items.append(items)
    engine.execute("items.add(2);", {"items": items})
    assert items[2] == 2


def test_a_declared_type_is_widened_or_enforced():
    eighth = engine.compile_formula("x / 8", ["x:decimal"])
    assert eighth(x=1).to_standard() == Decimal("0.125")
    with pytest.raises(TypeError, match="decimal, not str"):
        eighth(x="1")
    with pytest.raises(TypeError, match="bindings are x, but it was given y"):
        eighth(y=1)


@pytest.mark.parametrize(
    "source",
    [
        COUNTER + "n = count();",
        "import counter; n = count();",
        "class C { public static all = []; } C::all.add(0); n = C::all.size;",
        "text = 'n = left; left = 0'; left = 1; eval(text);",
    ],
)
def test_no_run_sees_the_state_of_another(source, tmp_path):
    (tmp_path / "counter.add").write_text(COUNTER)
    script = Engine(import_paths=tmp_path).compile(source, ["n"])
    assert [script.run(n=0), script.run(n=0)] == [{"n": 1}] * 2
    assert "counter" not in sys.modules


def test_threads_have_their_own_globals_and_streams():
    together = threading.Barrier(2, timeout=30)
    source = "function show() { println(n); } meet(); show(); meet();"
    script = Engine(host={"meet": together.wait}).compile(source, ["n"])
    before = sys.stdout

    def printed(n):
        with redirected(stdout=(output := StringIO())):
            script.run(n=n)
        return output.getvalue()

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(printed, [1, 2])) == ["1\n", "2\n"]
    assert sys.stdout is before


@pytest.mark.parametrize(
    "source",
    [
        "function join2(a, b) => a + b; x = join2(1, 2); return;",
        "join2 = |a, b| => a + b; x = join2(1, 2);",
        "import joining; x = join2(1, 2);",
    ],
)
def test_a_function_takes_more_than_its_script_passes(source, tmp_path):
    (tmp_path / "joining.add").write_text("function join2(a, b) => a + b;")
    assert Engine(import_paths=tmp_path).function(source, "join2")("a", 1) == "a1"


def test_host_functions_and_classes():
    class Parcel:
        def __init__(self, weight):
            self.net_weight = weight

    hosted = Engine(host={"Parcel": Parcel, "price_per_kilo": lambda: Decimal("0.5")})
    assert hosted.evaluate("new Parcel(3).netWeight * pricePerKilo()") == Decimal("1.5")
    with pytest.raises(CompileError, match="pricePerTon") as refusal:
        hosted.evaluate("1 +\npricePerTon()")
    assert refusal.value.line == 2


def test_options_are_honoured():
    assert Engine(Options(culture="fr-FR")).evaluate("'' + x", {"x": 1.5}) == "1,5"
    legacy = Engine(Options(dialect="0.9.9", bindings=("x:float",)))
    assert legacy.evaluate("x is float", {"x": 1}) is True


def test_errors_carry_the_scripts_line(tmp_path):
    with pytest.raises(CompileError) as refusal:
        engine.compile("a = 1;\nb = ;", name="rule.add")
    assert (refusal.value.path, refusal.value.line) == ("rule.add", 2)
    with pytest.raises(CompileError, match="must end with an expression"):
        engine.evaluate("if (true) println(1);")
    (tmp_path / "lib.add").write_text("function rest(n)\n{\n  return 1 % n;\n}")
    rest = Engine(import_paths=tmp_path).function("import lib;", "rest")
    with pytest.raises(RunError) as failure:
        rest(0)
    error = pickle.loads(pickle.dumps(failure.value))
    assert (Path(error.path).name, error.line) == ("lib.add", 3)
    assert error.name == "DivideByZeroException"


def test_exit_ends_only_the_script():
    with pytest.raises(ScriptExitError) as leaving:
        engine.execute("\nexit(3);")
    assert (leaving.value.status, leaving.value.line) == (3, 2)


def test_pythons_own_limits_give_a_located_error():
    loops = "".join(f"foreach (i{depth} in x)\n" for depth in range(25))
    for run in (engine.compile, engine.session().execute):
        with pytest.raises(CompileError, match="Python cannot compile") as refusal:
            run(f"x = [1];\n{loops}println(1);")
        assert 1 <= refusal.value.line <= 27


def test_a_set_comes_back_in_its_order():
    assert list(Engine().evaluate("({9, 2, 5})")) == [9, 2, 5]
    assert list(Engine().session().execute("eval('(' + '{9, 2, 5})');")) == [9, 2, 5]
