"""Time the converted benchmarks against their twins in plain Python, and addyrt's imports.

    python tests/benchmarks/run_speed.py [--runs N] [--exact] [NAME...]

Each figure is the least of several runs. It needs Linux or macOS. The status is 1 if a
target is missed.
"""

import argparse
import os
import resource
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from transpiler import Options, convert_tree

PROGRAMS = Path(__file__).with_name("programs")
MEAN_TARGET = 1.25
WORST_TARGET = 2.0
IMPORT_TARGET_MS = 15
BARE_IMPORT = "import addyrt"
IMPORTS = [
    BARE_IMPORT,
    "from addyrt import to_text",
    "from addyrt import add, equal, get_item, to_text",
    "from addyrt import Decimal, Rational, Set, catch, format_text, sort_items",
]
# An installed package has its bytecode cached, and a program's output is buffered.
ENVIRONMENT = {
    name: value
    for name, value in os.environ.items()
    if name not in ("PYTHONDONTWRITEBYTECODE", "PYTHONUNBUFFERED")
}


def python(*arguments: str | Path) -> bytes:
    command = [sys.executable, *arguments]
    done = subprocess.run(command, stdout=subprocess.PIPE, env=ENVIRONMENT)
    if done.returncode:
        sys.exit(f"{arguments[-1]} ended with status {done.returncode}")
    return done.stdout


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def cpu_seconds(module: Path) -> float:
    start = children_cpu_seconds()
    if python(module) != (PROGRAMS / f"{module.stem}.out").read_bytes():
        sys.exit(f"{module} printed the wrong output")
    return children_cpu_seconds() - start


def ratio_to_twin(module: Path, runs: int) -> float:
    # They take turns, so that a busy moment slows both.
    twin = PROGRAMS / module.name
    pairs = [(cpu_seconds(module), cpu_seconds(twin)) for _ in range(runs)]
    converted, plain = map(min, zip(*pairs, strict=True))
    ratio = converted / plain
    print(
        f"{module.stem:20} {converted:7.2f} s {plain:7.2f} s {ratio:7.2f}", flush=True
    )
    return ratio


def import_milliseconds(statement: str, runs: int) -> float:
    code = (
        "from time import perf_counter as now; start = now(); "
        f"{statement}; print(now() - start)"
    )
    python("-c", code)  # writes the bytecode
    return 1000 * min(float(python("-c", code)) for _ in range(runs))


def parse_arguments() -> argparse.Namespace:
    known = sorted(script.stem for script in PROGRAMS.glob("*.add"))
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", default=known, metavar="NAME")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--exact", action="store_true", help="convert with --exact")
    arguments = parser.parse_args()
    if not set(arguments.names) <= set(known):
        parser.error(f"the benchmarks are {', '.join(known)}")
    if arguments.runs < 1:
        parser.error("--runs must be at least 1")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    names, runs = arguments.names, arguments.runs
    with tempfile.TemporaryDirectory() as output:
        scripts = [PROGRAMS / f"{name}.add" for name in names]
        conversion = convert_tree(
            scripts, Options(exact=arguments.exact), output=output
        )
        if not conversion.ok:
            sys.exit("\n".join(map(str, conversion.diagnostics)))
        print(f"{'CPU time':20} {'converted':>9} {'twin':>9} {'ratio':>7}")
        ratios = [ratio_to_twin(Path(output, f"{name}.py"), runs) for name in names]

    mean, worst = statistics.geometric_mean(ratios), max(ratios)
    print(f"\ngeometric mean {mean:.2f} (target {MEAN_TARGET})")
    print(f"worst {worst:.2f} (target {WORST_TARGET})\n")
    times = {each: import_milliseconds(each, runs) for each in IMPORTS}
    for statement, milliseconds in times.items():
        target = f" (target {IMPORT_TARGET_MS} ms)" if statement == BARE_IMPORT else ""
        print(f"{milliseconds:5.1f} ms  {statement}{target}")
    is_fast = mean <= MEAN_TARGET and worst <= WORST_TARGET
    return 0 if is_fast and times[BARE_IMPORT] <= IMPORT_TARGET_MS else 1


if __name__ == "__main__":
    sys.exit(main())
