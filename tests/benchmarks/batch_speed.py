"""Measure the speed and memory of batch conversion, and compare with the targets.

    python tests/benchmarks/batch_speed.py [MEASURE...]

It needs Linux or macOS. The status is 1 if a target is missed.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

PROGRAMS = Path(__file__).parents[1] / "conformance" / "cases" / "programs"


class Cost(NamedTuple):
    wall: float
    cpu: float
    megabytes: float


class Figure(NamedTuple):
    name: str
    value: float
    limit: float
    detail: str


def measure(*args: object) -> Cost:
    """Run a Python module. The cost includes that of its worker processes."""
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, "-m", *map(str, args)])
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {args}")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, megabytes)


def convert(source: Path, *flags: str, out: str = "out") -> Cost:
    output = source.with_name(f"{source.name}-{out}")
    return measure("transpiler", source, "-o", output, "-q", "--no-config", *flags)


def ratio(name: str, top: float, bottom: float, limit: float) -> Figure:
    return Figure(name, top / bottom, limit, f"{top:.2f} s / {bottom:.2f} s")


def copy_programs(folder: Path, copies: int) -> Path:
    """Copy all but the programs with an import path, which the copies would share."""
    left_out = [path.parent.name for path in PROGRAMS.glob("*/include")]
    for number in range(copies):
        target = folder / f"copy{number}"
        shutil.copytree(PROGRAMS, target, ignore=shutil.ignore_patterns(*left_out))
    return folder


def write_call_chain(folder: Path, depth: int) -> Path:
    functions = [
        f"function step{n}(x)\n{{\n    return step{n + 1}(x + {n});\n}}\n"
        for n in range(depth)
    ]
    ending = f"function step{depth}(x) => x;\nprintln(step0(0));\n"
    folder.mkdir()
    (folder / "main.add").write_text("\n".join([*functions, ending]))
    return folder


def write_import_chain(folder: Path, depth: int) -> Path:
    folder.mkdir()
    for n in range(depth):
        text = f"import part{n + 1};\nfunction step{n}(x) => step{n + 1}(x + 1);\n"
        (folder / f"part{n}.add").write_text(text)
    (folder / f"part{depth}.add").write_text(f"function step{depth}(x) => x;\n")
    return folder


def write_map_keys(folder: Path, keys: int) -> Path:
    stores = "".join(f"m['k{n}'] = {n};\n" for n in range(keys))
    folder.mkdir()
    (folder / "main.add").write_text(f"m = {{=>}};\n{stores}println(m.size);\n")
    return folder


def tree(scratch: Path) -> Iterator[Figure]:
    source = copy_programs(scratch / "tree", 3)
    runs, blacks = [], []
    for number in range(3):  # in turns, so that both meet the same load
        runs.append(convert(source, out=f"out{number}"))
        blacks.append(measure("black", "-q", "--no-cache", scratch / "tree-out0").cpu)
    first = min(runs, key=lambda cost: cost.cpu)
    rerun = min(convert(source, out="out0").cpu for _ in range(3))
    yield ratio("CPU time against black on the output", first.cpu, min(blacks), 2.5)
    yield ratio(
        "CPU time of an unchanged rerun against the first run", rerun, first.cpu, 0.15
    )
    if (os.cpu_count() or 1) > 1:
        serial = convert(source, "--jobs", "1", out="serial")
        yield ratio("parallel against --jobs 1", first.wall, serial.wall, 0.9)


def scaling(scratch: Path) -> Iterator[Figure]:
    shapes: dict[str, tuple[Callable[[Path, int], Path], int]] = {
        "files": (copy_programs, 1),
        "call chain": (write_call_chain, 300),
        "import chain": (write_import_chain, 300),
        "map keys": (write_map_keys, 300),
    }
    for name, (write, size) in shapes.items():
        small = convert(write(scratch / f"small {name}", size))
        large = convert(write(scratch / f"large {name}", 10 * size))
        yield ratio(f"CPU time of ten times the {name}", large.cpu, small.cpu, 12)


def memory(scratch: Path) -> Iterator[Figure]:
    cost = convert(write_call_chain(scratch / "huge", 20_000))
    name = "peak megabytes for one script of 100,000 lines"
    yield Figure(name, cost.megabytes, 1024, f"{cost.wall:.0f} s")


MEASURES = {each.__name__: each for each in (tree, scaling, memory)}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measures", nargs="*", help=f"some of {', '.join(MEASURES)}")
    names = parser.parse_args().measures or list(MEASURES)
    if unknown := set(names) - MEASURES.keys():
        parser.error(f"there is no measure {min(unknown)}")
    missed = False
    with tempfile.TemporaryDirectory() as scratch:
        # An installed copy has its bytecode, whatever this shell says about writing it.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        convert(write_call_chain(Path(scratch, "warm-up"), 1))
        for name in names:
            for label, value, limit, detail in MEASURES[name](Path(scratch)):
                missed |= value > limit
                verdict = "MISSED" if value > limit else "ok"
                print(f"{verdict:6} {label}: {value:.2f}, at most {limit} ({detail})")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
