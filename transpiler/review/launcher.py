"""Runs a module as `python -m` does, repeatably if asked, and notes how it ended.

    python launcher.py NOTES CLOCK MODULE

CLOCK is the time to show the program, whose chance is then seeded too; if it is empty, both
are real. NOTES is the JSON file to write. This file is copied into test suites, so it
imports nothing of the converter.
"""

import datetime as datetime_module
import os
import random
import runpy
import sys
import time
from collections.abc import Callable
from datetime import datetime
from typing import Any

SEED = 1
# A program that waits for a certain time by reading the clock must get there.
_READINGS_PER_SECOND = 1000


class Clock:
    """A clock that stands still, except for sleeping, which takes no real time."""

    def __init__(self, start: str) -> None:
        self._start = datetime.fromisoformat(start).timestamp()
        self._has_children = False
        self._real_sleep = time.sleep
        self.reset()

    def reset(self) -> None:
        self._readings = 0
        self._slept = 0.0

    @property
    def is_used(self) -> bool:
        return bool(self._readings or self._slept)

    def install(self, *spared: str) -> None:
        """It is seen only by the modules that are imported afterwards.

        The standard library and the packages named keep the real `time`, on which their
        time-outs depend.
        """
        real_for = sys.stdlib_module_names.union(spared)
        readers = {"time": self._now}
        readers |= dict.fromkeys(("monotonic", "perf_counter"), self._elapsed)
        for name, read in readers.items():
            _replace_in_time(name, read, real_for)
            _replace_in_time(
                f"{name}_ns", lambda read=read: round(read() * 1e9), real_for
            )
        _replace_in_time("sleep", self._sleep, real_for)
        vars(datetime_module)["datetime"] = _datetime_with(self._now)
        sys.addaudithook(self._notice)

    def _elapsed(self) -> float:
        self._readings += 1
        return self._slept + self._readings // _READINGS_PER_SECOND

    def _now(self) -> float:
        return self._start + self._elapsed()

    def _sleep(self, seconds: float) -> None:
        # Another process needs the time, and a negative pause must still raise.
        if self._has_children or seconds < 0:
            self._real_sleep(seconds)
        self._slept += seconds

    def _notice(self, event: str, _: object) -> None:
        if event == "subprocess.Popen":
            self._has_children = True


def _replace_in_time(
    name: str, stand_in: Callable[..., Any], real_for: frozenset[str]
) -> None:
    real = getattr(time, name)

    def choose(*args: object) -> Any:
        caller = sys._getframe(1).f_globals.get("__name__", "")
        return (real if caller.partition(".")[0] in real_for else stand_in)(*args)

    setattr(time, name, choose)


def _datetime_with(read: Callable[[], float]) -> type:
    members = {
        "__slots__": (),
        "__module__": "datetime",
        "now": classmethod(lambda cls, tz=None: cls.fromtimestamp(read(), tz)),
        "today": classmethod(lambda cls: cls.now()),
    }
    cls: Any = type("datetime", (datetime,), members)
    cls.min, cls.max = (
        cls.combine(end.date(), end.time()) for end in (datetime.min, datetime.max)
    )
    return cls  # type: ignore[no-any-return]


class Chance:
    """The same random numbers, and the same GUIDs, in every run."""

    def __init__(self) -> None:
        self._bytes = random.Random(SEED)
        self._start = self._bytes.getstate()

    @property
    def is_used(self) -> bool:
        return any(x.getstate() != self._start for x in (random, self._bytes))

    def install(self) -> None:
        random.setstate(self._start)
        vars(os)["urandom"] = self._bytes.randbytes


def describe(error: Exception) -> dict[str, Any]:
    """The error's name in a script, its message, and whether the program threw it."""
    for fault in (SyntaxError, ImportError):  # no script's error is one of these
        if isinstance(error, fault):
            return {"name": fault.__name__, "message": str(error), "is_thrown": False}
    from traceback import walk_tb

    import addyrt

    caught = addyrt.catch(error)
    *_, (frame, _) = walk_tb(error.__traceback__)
    is_own = not frame.f_globals.get("__name__", "").startswith("addyrt")
    is_own |= frame.f_code is addyrt.throw.__code__
    return {
        "name": caught.name,
        "message": addyrt.to_text(caught.message),
        "is_thrown": is_own and caught is error and error.__cause__ is None,
    }


def _show(error: Exception) -> None:
    """The traceback, without our frames and the runtime's, which would fill its end."""
    from traceback import TracebackException, walk_tb

    shown = TracebackException.from_exception(error)
    homes = (x.f_globals.get("__name__", "") for x, _ in walk_tb(error.__traceback__))
    frames = list(zip(homes, shown.stack, strict=False))[1:]
    shown.stack[:] = (
        x for home, x in frames if not home.startswith(("addyrt", "runpy"))
    )
    sys.stderr.write("".join(shown.format(chain=False)))


def watch_input(on_end: Callable[[], None]) -> None:
    """Call a function at each attempt to read past the end of standard input."""
    raw: Any = sys.stdin.buffer.raw  # type: ignore[union-attr]
    read_into = raw.readinto

    def watched(buffer: Any) -> Any:
        if not (count := read_into(buffer)):
            on_end()
        return count

    raw.readinto = watched


def main(notes_path: str, start: str, module: str) -> None:
    notes: dict[str, Any] = {"error": None, "input_ended": False}
    chance, clock = (Chance(), Clock(start)) if start else (None, None)
    if chance and clock:
        chance.install()
        clock.install()
    watch_input(lambda: notes.update(input_ended=True))
    del sys.argv[1:]
    try:
        runpy.run_module(module, run_name="__main__", alter_sys=True)
    except Exception as error:
        notes["error"] = describe(error)
        _show(error)
        sys.exit(1)
    finally:
        import json

        notes["is_fixed"] = any(each and each.is_used for each in (chance, clock))
        with open(notes_path, "w", encoding="ascii") as file:
            json.dump(notes, file)


if __name__ == "__main__":
    main(*sys.argv[1:])
