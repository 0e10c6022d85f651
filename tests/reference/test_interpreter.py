"""Using the evaluator from Python, and the rules that no recording can show."""

import sys
from types import SimpleNamespace

import pytest

import addyrt
from transpiler.batch.interpreting import UnreadableError, interpret, load_text
from transpiler.batch.settings import Settings, UsageError
from transpiler.batch.terminal import Terminal
from transpiler.options import Options
from transpiler.reference import Coverage, Interpreter, StepLimit, statements

ACCOUNT = """
class Account {
    private static opened = 0;
    private balance;
    public property owner;
    public constructor(balance = 0) { this.balance = balance; Account::opened++; }
    public function pay(amount) => this.balance += amount;
    public static function count() => Account::opened;
    public operator +(other) => this.balance + other;
    public property [] { read => __key * this.balance; write { this.balance = __value; } }
}
function half(x, by = 2) => int(x / by);
function bump(&n) { n++; }
function twice(f, x) => f(f(x));
if (__name == 'main') println('run');
"""


def started(text, options=None, *, as_main=True, **settings):
    interpreter = Interpreter(load_text(text, options), options, **settings)
    interpreter.run(as_main=as_main)
    return interpreter


def test_a_library_is_called_with_python_values(capsys):
    script = started(ACCOUNT, as_main=False)
    assert capsys.readouterr().out == ""
    assert (script.call("half", -7), script.call("half", by=3, x=9)) == (-3, 3)
    assert script.call("twice", lambda x: x * 3, 2) == 18
    script.call("bump", counter := addyrt.Ref(4))
    assert counter.value == 5


def test_objects_are_made_and_used_from_python():
    script = started(ACCOUNT, as_main=False)
    account = script.new("Account", balance=5)
    script.write(account, "owner", "Ida")
    assert script.call_method(account, "pay", 2) == 7
    assert script.fields(account) == {"balance": 7, "__owner": "Ida"}
    assert (script.operate("+", account, 1), script.read_item(account, 2)) == (8, 14)
    script.write_item(account, 0, 1)
    assert script.read(account, "balance") == 1
    script.write("Account", "opened", script.read("Account", "opened") + 10)
    assert script.call_method("Account", "count") == 11


def test_bindings_are_globals():
    script = started("function f() { total *= 2; } f();", bindings={"total": 21})
    assert script.get("total") == 42


def test_the_host_supplies_what_no_script_defines(monkeypatch, capsys):
    host = SimpleNamespace(tax_rate=lambda region: len(region))
    monkeypatch.setitem(sys.modules, "shop", host)
    started("println(taxRate('north'));", Options(host_module="shop"))
    assert capsys.readouterr().out == "5\n"


def test_coverage_adds_up_over_runs():
    unit = load_text(
        "if (flag)\n  x = eval('1; 2');\nelse\n  x = 2;\nif (false) x = 3;"
    )
    coverage = Coverage()
    missed = []
    for flag in (True, False):
        Interpreter(unit, bindings={"flag": flag}, coverage=coverage).run()
        assert coverage.reached["main.add"] <= statements(unit)["main.add"]
        missed.append(statements(unit)["main.add"] - coverage.reached["main.add"])
    assert missed == [{(4, 3), (5, 12)}, {(5, 12)}]


def test_no_script_outlasts_or_catches_the_step_limit(capsys):
    with pytest.raises(StepLimit):
        started("try { while (true) {} } catch (e) { println(1); }", step_limit=50)
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize(
    ("statement", "name", "is_thrown"),
    [("throw 'no';", "Exception", True), ("1 / 0;", "DivideByZeroException", False)],
)
def test_an_uncaught_error_is_located(statement, name, is_thrown):
    text = f"function f() {{\n  {statement}\n}}\ntry {{ f(); }} finally {{ x = 1; }}"
    script = Interpreter(load_text(text))
    with pytest.raises(addyrt.ScriptError) as raised:
        script.run()
    assert (raised.value.name, script.location) == (name, ("main.add", 2))
    assert script.is_thrown(raised.value) == is_thrown


# The interpreter crashes on each of these, or has a defect that is not reproduced.
@pytest.mark.parametrize(
    ("body", "result"),
    [
        ("n = 1; g = | | => n; n = 2; return g();", 2),
        ("n = 1; g = | | => n; n = 2; return [g][0]();", 1),
        ("var fact; fact = |n| => n < 2 ? 1 : n * fact(n - 1); return fact(4);", 24),
        ("f = |x| => x; f = |x| => f(x) + 1; return f(1);", 2),
        ("x = 1; ([5]).each(|y| => { var x = y; }); return x;", 1),
        ("l = [0, 0]; i = 0; (|&n| => n = 7)(l[i++]); return l + [i];", [7, 0, 1]),
        ("var u; return u is void;", True),
        ("try (new Exception('r')) { return 5; }", 5),
        ("switch (1) { case 1: switch (1) { case 1: return 3; } }", 3),
        ("return eval('1 + 2;');", 3),
    ],
)
def test_defects_are_not_reproduced(body, result):
    assert started(f"function t() {{ {body} }}").call("t") == result


def test_a_syntax_error_stops_the_script_before_it_runs():
    with pytest.raises(UnreadableError, match=r"main\.add:2:"):
        load_text("println(1);\nx = ;")


def test_the_command_reports_errors_in_the_scripts_terms(tmp_path, capsys):
    def run(text):
        (script := tmp_path / "job.add").write_text(text)
        status = interpret(Settings(sources=(script,)), Terminal(quiet=True))
        return status, *capsys.readouterr()

    status, printed, said = run("println(1);\nthrow new Exception('Late', 'by a day');")
    assert (status, printed) == (2, "1\n") and "job.add:2: Late: by a day" in said
    status, printed, said = run("println(1);\nx = ;")
    assert (status, printed) == (1, "") and "job.add:2:5: error" in said
    with pytest.raises(UsageError, match="one script"):
        interpret(Settings(sources=(tmp_path,)), Terminal())
