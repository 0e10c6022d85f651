"""Translations do what the reference evaluator does, and the comparison can be trusted."""

from dataclasses import replace
from pathlib import Path
from random import Random

import pytest

from tests.properties import differential
from tests.properties.differential import Kind, Trial, judge
from tests.properties.fuzz import TRIALS, reduced

FOUND = sorted(Path(__file__).with_name("found").glob("*.add"))


@pytest.mark.parametrize("source", TRIALS)
def test_a_seeded_slice_has_no_fault(source):
    count = 30 if source == "programs" else 6
    verdicts = [judge(TRIALS[source](Random(seed))) for seed in range(count)]
    faults = [seed for seed, it in enumerate(verdicts) if it.kind is Kind.FAULT]
    command = f"python -m tests.properties.fuzz {source} --count {count} --python"
    assert not faults, f"see {command}"
    assert sum(it.kind is Kind.SAME for it in verdicts) > count / 2


@pytest.mark.parametrize("script", FOUND, ids=lambda path: path.stem)
def test_a_fault_that_fuzzing_found_stays_fixed(script):
    verdict = judge(Trial(script.read_text("utf-8")))
    wanted = Kind.TOLD if script.stem.endswith("_told") else Kind.SAME
    assert verdict.kind is wanted, verdict.detail


@pytest.fixture
def damaged(monkeypatch):
    """The translator writes 42 for 41."""
    translate = differential.translate

    def wrongly(*args, **named):
        result = translate(*args, **named)
        result.modules = [
            replace(each, code=each.code.replace("41", "42")) for each in result.modules
        ]
        return result

    monkeypatch.setattr(differential, "translate", wrongly)


@pytest.mark.parametrize(
    ("script", "kind"),
    [
        ("println(40);", Kind.SAME),
        ("println(41);", Kind.FAULT),
        ("exit(41);", Kind.FAULT),
        ("import lib; f();\n//// lib.add\nfunction f() => println(41);", Kind.FAULT),
        ("while (true) {}", Kind.UNJUDGED),
        # A warning or an excuse counts only for what is printed after it is met.
        ("x = 0.5; if (x) println(41);", Kind.TOLD),
        ("println(41); x = 0.5; if (x) println(1);", Kind.FAULT),
        ("function f(x) { if (x) x++; } println(41); f(0.5);", Kind.FAULT),
        ("try { 1 / 0; } catch (e) { x = e.message; } println(41);", Kind.LISTED),
        ("println(41); try { 1 / 0; } catch (e) { x = e.message; }", Kind.FAULT),
        # No assumption excuses `--exact`.
        ("x = NAN < 1; println(41);", Kind.FAULT),
    ],
)
def test_a_difference_is_judged(damaged, script, kind):
    assert judge(Trial(script)).kind is kind


def test_a_broken_assumption_is_named():
    script = "function f(x) => x ** 400; foreach (x in [1.5, 10.0]) println(f(x));"
    assert judge(Trial(script))[:2] == (Kind.ASSUMED, "a float overflows")


def test_a_fault_is_cut_down(damaged):
    trial = Trial(
        "a = 1;\nif (a > 0) { println(a); println(a + 41); }\nprintln('end');"
    )
    small, verdict = reduced(trial, judge(trial), seconds=60)
    assert (small.text, verdict.kind) == ("println(41);", Kind.FAULT)


def test_exact_moves_no_error_ahead_of_another():
    script = "first = [][0]; second = [] % 0; function peek() => second;"
    assert judge(Trial(script), modes=(True,)).kind is Kind.SAME
