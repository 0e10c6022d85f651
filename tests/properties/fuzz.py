"""Compare the translator with the reference evaluator on one seed after another.

    python -m tests.properties.fuzz SOURCE [--seed N] [--count N]

    habits       generated programs, with the habits of old scripts
    jumps        generated tangles of goto, switch, loops and try
    scopes       generated tangles of scratch variables
    programs     a mix of those three
    clerical     habits, with dates, money, blobs and lines of text
    legacy       habits, in the 0.9.9 dialect
    guards       a guard, a hidden change, and a use that relied on the guard
    scratch      a hidden change of a variable that is the global on some calls
    orders       one construct whose operands print, assign or fail
    operands     the same constructs, with operands of any type
    names        things of every sort whose names clash in Python
    callbacks    each method that takes a function, with each sort of function
    sightings    an assignment that other code can see
    libraries    scripts that import each other and share their globals
    hierarchies  three classes with members of every sort
    journeys     a value that may get a plain Python type, used far from its making
    mutants      recorded cases with small edits

Each script is translated by default and with --exact. Each fault is printed, cut down.
The summary counts the differences that have a warning or an excuse apart, and gives the
number of scripts in a row with no fault. The status is 1 if there was a fault.
"""

import argparse
import gc
import multiprocessing
import os
import signal
import sys
import time
from collections import Counter
from dataclasses import replace
from pathlib import Path
from random import Random

from tests.properties.differential import Kind, Trial, Verdict, judge
from tests.properties.mutants import write_runnable_mutant
from tests.properties.reducing import reduce
from tests.properties.writers.callbacks import write_callback
from tests.properties.writers.guards import write_guarded, write_scratch
from tests.properties.writers.hierarchies import write_hierarchy
from tests.properties.writers.journeys import write_journey
from tests.properties.writers.libraries import write_libraries
from tests.properties.writers.namesakes import write_namesakes
from tests.properties.writers.orders import write_mistyped, write_ordered
from tests.properties.writers.programs import Writer
from tests.properties.writers.sightings import write_sighting
from tests.properties.writers.tangles import write_jumps, write_scopes
from tests.properties.writers.variants import ClericalWriter, LegacyWriter
from transpiler.options import LEGACY_DIALECT, Options

# The runtime remembers every class that it meets, so a process lasts only so long.
_SEEDS_PER_PROCESS = 1000
_OBJECTS_PER_COLLECTION = 100_000
_MOST_SECONDS = 20
_NOT_COMPARED = (Kind.REFUSED, Kind.UNJUDGED)


def _any_program(random):
    [source] = random.choices(["habits", "jumps", "scopes"], [7, 1, 2])
    return TRIALS[source](random)


def _written_by(writer, random):
    return writer(random, reckless=random.random() < 0.3).program(imports=True)


TRIALS = {
    "programs": _any_program,
    "habits": lambda random: Trial(_written_by(Writer, random)),
    "clerical": lambda random: Trial(_written_by(ClericalWriter, random)),
    "legacy": lambda random: Trial(
        _written_by(LegacyWriter, random), Options(dialect=LEGACY_DIALECT)
    ),
    "jumps": lambda random: Trial(write_jumps(random)),
    "scopes": lambda random: Trial(write_scopes(random)),
    "guards": lambda random: Trial(write_guarded(random)),
    "scratch": lambda random: Trial(write_scratch(random)),
    "orders": lambda random: Trial(write_ordered(random)),
    "operands": lambda random: Trial(write_mistyped(random)),
    "names": lambda random: Trial(write_namesakes(random)),
    "callbacks": lambda random: Trial(write_callback(random)),
    "sightings": lambda random: Trial(write_sighting(random)),
    "libraries": lambda random: Trial(write_libraries(random)),
    "hierarchies": lambda random: Trial(write_hierarchy(random)),
    "journeys": lambda random: Trial(write_journey(random)),
    "mutants": write_runnable_mutant,
}


def reduced(trial, verdict, seconds):
    """The smallest trial found that has the same verdict, and that verdict."""
    modes = (True,) if verdict.cause.startswith("--exact") else (False,)
    modes = modes if verdict.cause.startswith(("--exact", "default")) else (True, False)

    def is_alike(text):
        nonlocal verdict
        found = judge(replace(trial, text=text), modes)
        if found[:2] == verdict[:2]:
            verdict = found
        return found is verdict

    text = reduce(trial.text, is_alike, trial.options.dialect, seconds)
    return replace(trial, text=text), verdict


def _judge_seeds(arguments, seeds, results):
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    for seed in seeds:
        if hasattr(signal, "setitimer"):  # ends the process if the translator hangs
            signal.setitimer(signal.ITIMER_PROF, _MOST_SECONDS + arguments.reduce)
        trial = TRIALS[arguments.source](Random(seed))
        if arguments.quick:
            verdict = judge(trial, (seed % 2 == 0,))
        if not arguments.quick or verdict.kind is Kind.FAULT:
            verdict = judge(trial)
        if verdict.kind.name.lower() in arguments.show:
            trial, verdict = reduced(trial, verdict, arguments.reduce)
            heading = (
                f"{arguments.source} {seed}, {trial.options.dialect}, {verdict.cause}"
            )
            summary, _, code = verdict.detail.partition("\n")
            report = f"// {heading}: {summary}\n{trial.text}\n"
            print(report + (code if arguments.python else ""), flush=True)
            if arguments.write:
                path = arguments.write / f"{arguments.source}_{seed}.add"
                path.write_text(report, "utf-8")
        results.send(verdict[:2])


def _verdicts(arguments):
    """One for each seed. A script that kills its process is a fault."""
    seed, end = arguments.seed, arguments.seed + arguments.count
    while seed < end:
        seeds = range(seed, min(seed + _SEEDS_PER_PROCESS, end))
        ours, theirs = multiprocessing.Pipe(duplex=False)
        worker = multiprocessing.Process(
            target=_judge_seeds, args=(arguments, seeds, theirs), daemon=True
        )
        worker.start()
        theirs.close()
        for current in seeds:
            seed = current + 1
            try:
                yield Verdict(*ours.recv())
            except EOFError:
                print(f"// {arguments.source} {current} hangs or crashes", flush=True)
                yield Verdict(Kind.FAULT, "hangs or crashes")
                break
        worker.join()


def _arguments():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("source", choices=TRIALS)
    parser.add_argument("--seed", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=1000, help="how many seeds")
    parser.add_argument("--reduce", type=float, default=10, metavar="SECONDS")
    kinds = [kind.name.lower() for kind in Kind]
    parser.add_argument("--show", nargs="*", choices=kinds, default=["fault"])
    parser.add_argument("--quick", action="store_true", help="one mode a seed, in turn")
    parser.add_argument("--python", action="store_true", help="show the translation")
    parser.add_argument("--write", type=Path, metavar="DIR", help="save what is shown")
    return parser.parse_args()


def main():
    arguments = _arguments()
    os.environ["TZ"] = "UTC"
    getattr(time, "tzset", lambda: None)()
    if arguments.write:
        arguments.write.mkdir(parents=True, exist_ok=True)
    judge(Trial("println(1);"))  # loads the translator once, for all the processes
    gc.freeze()
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    counts, in_a_row, longest = Counter(), 0, 0
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # for the summary
    try:
        for kind, cause, _ in _verdicts(arguments):
            counts[kind, cause] += 1
            in_a_row = (
                0 if kind is Kind.FAULT else in_a_row + (kind not in _NOT_COMPARED)
            )
            longest = max(longest, in_a_row)
            if counts.total() % 1000 == 0:
                print(f"{counts.total()} done, {in_a_row} in a row", file=sys.stderr)
    except KeyboardInterrupt:
        print("interrupted")
    print(f"{counts.total()} {arguments.source}, from seed {arguments.seed}")
    for (kind, cause), count in sorted(
        counts.items(), key=lambda it: (list(Kind).index(it[0][0]), -it[1])
    ):
        print(f"{count:7} {kind.value}{': ' * bool(cause)}{cause}")
    print(f"compared in a row with no fault: {in_a_row} at the end, {longest} at most")
    return int(any(kind is Kind.FAULT for kind, _ in counts))


if __name__ == "__main__":
    sys.exit(main())
