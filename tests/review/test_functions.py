"""`--verify-functions`. Most tests do a worker's job in this process, on fewer values."""

import sys
from pathlib import Path

import pytest
from hypothesis import settings

from tests.running import output_of
from transpiler.batch.build import convert_to_folder
from transpiler.batch.settings import Settings
from transpiler.review.calls import search, session
from transpiler.review.calls.plan import Job, make_plan
from transpiler.review.launcher import Clock
from transpiler.review.request import ReviewRequest
from transpiler.review.workspace import FIXED_TIME, Workspace

LIBRARY = """\
total = 0;
function weekday(n) => n % 7;
function fee(code) => code == 'express' ? 9 : 4;
function append(items, n) { items.add(n); }
function shout(text) { println(text + '!'); }
function tally(n) { total += n; return total; }
function check(n) { if (n < 0) throw 'negative'; return n; }
function countdown(n) => n > 0 ? countdown(n - 1) : n;
function bump(&n) { n++; return 'done'; }
function rebate(age, isMember) => age >= 65 && isMember ? 'some' : 'none';
function apply(f, n) => f(n) + 1;
function point(x) => new { xPos = x, tags = {'a'} };
class Purse {
    private coins = 0;
    public function put(n) { this.coins += n; }
    public property worth => this.coins * 2;
    public operator +(other) => this.coins + other.coins;
}
"""
CALLER = """\
import lib;
weekday(1); fee('a'); append([1], 2); shout('a'); tally(1); check(1); countdown(1);
k = 1; bump(k); rebate(1, true); apply(|x| => x, 1); point(1);
p = new Purse(); p.put(1); println(p.worth + (p + p));
"""


@pytest.fixture
def planned(project):
    """Converts, replaces the module `lib` if asked, and plans the calls of its functions."""

    def plan(files, python=None):
        project.write(files)
        options = Settings(sources=(Path("src"),), output=Path("out"), jobs=1)
        result = convert_to_folder(options, details=True)
        if python:
            Path("out/lib.py").write_text(python(Path("out/lib.py").read_text()))
        space = Workspace(
            result, options, ReviewRequest(), Path("out").absolute(), print
        )
        (script,) = (each for each in result.scripts if each.module_name == "lib")
        return make_plan(space.program(script), space.modules, space.root)

    return plan


@pytest.fixture
def called(monkeypatch):
    """Gives the verdict on each function of a plan, or on those named."""
    monkeypatch.setattr(
        search, "_SETTINGS", settings(search._SETTINGS, max_examples=25)
    )
    monkeypatch.setattr(sys, "meta_path", list(sys.meta_path))

    def call(plan, *names):
        targets = [each for each in plan.own if each.title in names or not names]
        found = session.verdicts(Job(plan, targets, 60, None), Clock(FIXED_TIME))
        return {verdict.name: verdict for verdict in found if verdict}

    yield call
    sys.modules.pop("lib", None)


def test_a_faithful_module_agrees(planned, called):
    verdicts = called(planned({"lib.add": LIBRARY, "main.add": CALLER}))
    assert {
        name: each.outcome.value for name, each in verdicts.items()
    } == dict.fromkeys(
        """weekday fee append shout tally check countdown bump rebate apply point Purse.put
        Purse.worth Purse.__add__""".split(),
        "same",
    )


@pytest.mark.parametrize(
    ("name", "edit", "difference"),
    [
        (
            "fee",
            "def fee(code): return 8 if code == 'express' else 4",
            ("fee('express')", "returns 9", "returns 8"),
        ),
        (
            "weekday",
            "def weekday(n: int): return float(n - 7 * int(n / 7))",
            ("weekday(0)", "returns 0", "returns 0.0"),
        ),
        (
            "append",
            "def append(items: list[int], n: int): items = [*items, n]",
            ("append([], 0)", "leaves items as [0]", "leaves it as []"),
        ),
        (
            "shout",
            "def shout(text: str): print(text)",
            ("shout('')", r"prints '!\n'", r"prints '\n'"),
        ),
        (
            "tally",
            "def tally(n: int): return n",
            ("tally(1); tally(0)", "returns 1", "returns 0"),
        ),
        (
            "check",
            "def check(n: int):\n assert n >= 0\n return n",
            (
                "check(-1)",
                "raises Exception: negative",
                "raises InvalidOperationException",
            ),
        ),
        (
            "countdown",
            "def countdown(n: int):\n while n <= 0:\n  n -= 1",
            ("countdown(0)", "returns 0", "does not end"),
        ),
        (
            "bump",
            "def bump(n: int): return 'done', n",
            ("bump(0)", "returns ('done', 1)", "returns ('done', 0)"),
        ),
        (
            "rebate",
            "def rebate(age, member): return 'some' if age > 65 and member else 'none'",
            ("rebate(65, True)", "returns 'some'", "returns 'none'"),
        ),
        (
            "Purse.worth",
            "Purse.worth = property(lambda self: self._coins)",
            ("purse = Purse(); purse.put(1); purse.worth", "returns 2", "returns 1"),
        ),
    ],
)
def test_the_smallest_call_that_differs_is_found(
    planned, called, name, edit, difference
):
    plan = planned({"lib.add": LIBRARY, "main.add": CALLER}, lambda x: f"{x}\n{edit}\n")
    assert called(plan, name)[name].difference == difference


def test_what_could_reach_outside_is_skipped(planned):
    library = """import System::IO;
        function read(path) => File::ReadAllText(path);
        function indirect(path) => read(path).length;
        function calculate(text) => eval(text);
        [LibImport('libc')] extern function getpid();
        function edited(n) => n;
        function harmless(n) => n;
        class Log { public function flush() => read('x'); }
        function finish(log) => log.flush();"""
    edit = "import os\ndef edited(n): return os.remove(n)\n"
    plan = planned({"lib.add": library}, lambda code: code + edit)
    reasons = {x.script_name: plan.targets[x].skipped for x in plan.own}
    assert reasons == {
        **dict.fromkeys(
            ("read", "indirect", "flush", "finish"), "it could reach .NET (`File`)"
        ),
        "calculate": "it could reach `eval`",
        "getpid": "it could reach native code (`getpid`)",
        "edited": "it could reach anything, through `os.remove`",
        "harmless": "",
    }


def test_the_top_level_of_an_entry_script_does_not_run(planned, called):
    script = """RATE = 3; System::IO::File::WriteAllText('made', ''); name = readln();
        function scaled(n) => n * RATE;
        function greeting() => 'Hello ' + name;
        println(scaled(2) + greeting());"""
    plan = planned({"lib.add": script})
    assert called(plan, "scaled")["scaled"].outcome.value == "same"
    assert not Path("made").exists()
    assert "`name`, which has no value" in plan.targets[plan.own[1]].skipped


def test_a_library_that_acts_on_import_is_skipped_whole(planned):
    library = "System::IO::File::Delete('x'); function f(n) => n;"
    plan = planned({"lib.add": library, "main.add": "import lib; f(1);"})
    assert plan.targets[plan.own[0]].skipped.startswith("importing the module could")


def test_a_value_that_the_translation_refuses_on_entry_is_left_out(planned, called):
    script = """function digits(n) {
            var count = 0;
            do { n = int(n / 10); count++; } while (n != 0);
            return count;
        }
        println(digits(70));"""
    plan = planned({"lib.add": script})
    assert "    assert n >" in Path("out/lib.py").read_text()
    assert called(plan)["digits"].outcome.value == "same"
    plan = planned({}, lambda code: code.replace("assert n >", "n >"))
    assert called(plan)["digits"].difference.call == "digits(-1)"


def test_an_error_may_have_another_name_unless_an_edit_gave_it(planned, called):
    script = "function first(xs) => xs[0].length; println(first(['a']));"
    assert called(planned({"lib.add": script}))["first"].outcome.value == "same"
    edit = "def first(xs: list[str]): return len(xs[0]) if xs else 1 // 0\n"
    plan = planned({}, lambda code: code + edit)
    assert called(plan)["first"].difference.call == "first([])"


def test_generated_types_get_values(planned, called):
    library = """function who(p) => p.firstName + '!';
        function same(x) => x;
        function cost(row) => row['qty'] * row['price'];
        function area(box) => box.w * box.h;"""
    caller = (
        "import lib; cost({'qty' => 1, 'price' => 2.5d}); area(new {w = 1, h = 2});"
    )
    verdicts = called(planned({"lib.add": library, "main.add": caller}))
    module = Path("out/lib.py").read_text()
    assert all(x in module for x in ("Protocol", "TypeVar", "TypedDict", "dataclass"))
    assert [each.outcome.value for each in verdicts.values()] == ["same"] * 4


def test_what_the_translation_reshapes_still_agrees(planned, called):
    script = """function main(text) => text + '!';
        function swap(&a, &b) => (a, b) = (b, a);
        function show(o) => o.name + o.total;
        x = 1; y = 2; swap(x, y); made = new {}; made.total = x; made.name = 'a';
        println(main(show(made)));"""
    verdicts = called(planned({"lib.add": script}))
    outcomes = {name: each.outcome.value for name, each in verdicts.items()}
    assert outcomes == dict.fromkeys(("main_", "swap", "show"), "same")


def test_a_list_may_stand_for_a_stack(planned, called):
    script = "function top(s) => s.pop() + 1; println(top(stack::of(1)));"
    edit = (
        "def top(s: list[int]): return s.pop({}) + 1 if s else addyrt.Stack().pop()\n"
    )
    for place, outcome in ((-1, "same"), (0, "different")):
        plan = planned(
            {"lib.add": script}, lambda _, k=place: "import addyrt\n" + edit.format(k)
        )
        assert called(plan)["top"].outcome.value == outcome


def test_a_slow_function_is_cut_short(planned, called):
    plan = planned({"lib.add": "function f(n) => n;"})
    found = session.verdicts(Job(plan, plan.own, -1, None), Clock(FIXED_TIME))
    assert [(x.outcome.value, x.calls) for x in found if x] == [("unchecked", 0)]


def test_the_clock_stands_still_for_all_but_those_spared(tmp_path):
    code = f"""if True:
        import time
        from transpiler.review.launcher import Clock
        Clock({FIXED_TIME!r}).install("spared")
        from datetime import datetime
        time.sleep(3600)
        real = eval("time.time()", {{"__name__": "spared.part", "time": time}})
        print(datetime.now(), time.monotonic(), real == time.time())"""
    assert (
        output_of("-c", code, cwd=tmp_path)
        == "2025-03-14 16:09:26.535000 3600.0 False\n"
    )


def test_calls_that_all_fail_prove_nothing(planned, called):
    (verdict,) = called(planned({"lib.add": "function f(x) => x / 0 + [];"})).values()
    assert verdict.outcome.value == "unchecked"
    assert "every generated call fails" in verdict.reason


def test_a_module_that_cannot_be_imported_differs(planned, called):
    plan = planned({"lib.add": "function f(n) => n;"}, lambda _: "def f(:")
    assert called(plan)["f"].difference.call == "import lib"


def test_the_command_reports_and_survives_what_it_cannot_stop(project):
    library = """function sly(n) => n;
        function dies(n) => n;
        function weekday(n) => n % 7;
        function save(text) { System::IO::File::WriteAllText('x', text); }"""
    project.write({"lib.add": library})
    project.review()
    with Path("out/lib.py").open("a") as file:
        file.write(
            "import sys\n"
            f"def sly(n): sys.modules['io'].open({str(Path('made').absolute())!r}, 'w')\n"
            "def dies(n): sys.modules['os']._exit(7)\n"
            "def weekday(n: int) -> int: return n % 7\n"
        )
    ran = project.review("--verify-functions")
    assert ran.exit_code == 1
    shown = "lib.add:3: different: weekday(-1)\n    - the script returns -1\n"
    assert f"{shown}    + the Python returns 6\n" in ran.stderr
    assert [each["reason"] for each in project.file("lib")["functions"]] == [
        "it tried to write a file",
        "its check failed (status 7)",
        "weekday(-1) differs",
        "skipped: it could reach .NET (`System::IO::File`)",
    ]
    assert not Path("made").exists()
    summary = project.report["summary"]
    assert summary["functions"] == {"different": 1, "unchecked": 3, "same": 0}
    assert summary["verification"] is None
