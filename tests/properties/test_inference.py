"""A generated program prints the same with its types inferred as with none known."""

from random import Random

import pytest
from hypothesis import note

from tests.properties.checks import inference_fault, printed_by, translated
from tests.properties.programs import write_program
from tests.properties.seeds import given_seeds


@pytest.mark.parametrize("mode", ["default", "exact"])
@given_seeds(share=3)
def test_inference_changes_no_output(mode, seed):
    note(f"python -m tests.properties.fuzz {mode} --seed {seed} --seconds 0")
    exact = mode == "exact"
    script = write_program(Random(seed), reckless=exact)
    assert inference_fault(script, exact=exact) is None


def test_a_difference_is_seen():
    script = (
        "function last(l, n) => l[-n]; for (i = 1; i < 4; i++) print(last([1], i));"
    )
    assert inference_fault(script, exact=True) is None
    assert inference_fault(script, exact=False).cause.startswith("output differs")


def test_most_programs_run_to_their_end():
    scripts = [write_program(Random(seed), reckless=True) for seed in range(10)]
    outputs = [printed_by(translated(script, exact=True)) for script in scripts]
    assert sum(bool(output) and "uncaught" not in output for output in outputs) > 5
