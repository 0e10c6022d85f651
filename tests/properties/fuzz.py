"""Check a property on one seed after another, and print each fault, cut down.

    python -m tests.properties.fuzz PROPERTY [--seconds N] [--seed N]

    exact, default   a generated program prints the same with and without inference
    swapped          so does a recorded case, with --exact, after values change places
    mutants          a recorded case with a slip gives a module or a located error

The status is 1 if there was a fault.
"""

import argparse
import itertools
import sys
import time
from collections import Counter
from functools import partial
from random import Random

from tests.properties.checks import inference_fault
from tests.properties.mutants import mutant_fault, write_mutant, write_runnable_mutant
from tests.properties.programs import write_program
from tests.properties.reducing import reduce
from transpiler.options import CURRENT_DIALECT

# A crash is known by its place, but only a small script tells two differences apart.
VAGUE_CAUSES = ("output differs", "endless")
REDUCING_SECONDS = 45


def program_trial(random, *, exact):
    check = partial(inference_fault, exact=exact)
    return write_program(random, reckless=exact), check, CURRENT_DIALECT


def mutant_trial(random):
    case, text = write_mutant(random)
    check = partial(mutant_fault, case, exact=random.random() < 0.5)
    return text, check, case.options.dialect


def swapped_trial(random):
    def check(text):
        fault = inference_fault(text, exact=True)
        return None if fault and fault.cause == "refused" else fault

    return write_runnable_mutant(random), check, CURRENT_DIALECT


TRIALS = {
    "exact": partial(program_trial, exact=True),
    "default": partial(program_trial, exact=False),
    "mutants": mutant_trial,
    "swapped": swapped_trial,
}


def show(seed, fault, text, check, dialect):
    end = time.monotonic() + REDUCING_SECONDS

    def still_fails(candidate):
        found = check(candidate) if time.monotonic() < end else None
        return found is not None and found.cause == fault.cause

    if fault.cause != "refused":  # which any broken script is
        text = reduce(text, still_fails, dialect)
    detail = (check(text) or fault).detail
    print(f"=== seed {seed}: {fault.cause}\n{text}\n---\n{detail}", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("property", choices=TRIALS)
    parser.add_argument("--seconds", type=float, default=60, help="0 tries one seed")
    parser.add_argument("--seed", type=int, default=0, help="the first seed")
    arguments = parser.parse_args()
    end, causes = time.monotonic() + arguments.seconds, Counter()
    for seed in itertools.count(arguments.seed):
        text, check, dialect = TRIALS[arguments.property](Random(seed))
        if fault := check(text):
            if fault.cause.startswith(VAGUE_CAUSES) or fault.cause not in causes:
                show(seed, fault, text, check, dialect)
            causes[fault.cause] += 1
        if time.monotonic() >= end:
            break
    print(f"=== seeds {arguments.seed} to {seed}: {causes.total()} faults")
    for cause, count in causes.most_common():
        print(f"{count:5} {cause}")
    return 1 if causes else 0


if __name__ == "__main__":
    sys.exit(main())
