"""`addy2py --watch`: one ordinary run after another, each when its input has changed."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from dataclasses import replace
from pathlib import Path
from threading import Event
from typing import NamedTuple

import watchfiles

from transpiler.batch.commands import DONE
from transpiler.batch.config import config_candidates
from transpiler.batch.discovery import find_scripts
from transpiler.batch.search import scripts_below
from transpiler.batch.settings import Settings, UsageError
from transpiler.batch.terminal import Terminal

_INPUT_SUFFIXES = (".add", ".pyi", ".toml")
_FIRST_LOOK_MS = 250


class _Survey(NamedTuple):
    files: dict[Path, tuple[int, int]]  # those that a run reads, with time and size
    folders: set[Path]  # where they are, and where new ones may appear


def watch(
    load_settings: Callable[[], Settings],
    run: Callable[[Settings], int],
    terminal: Terminal,
    stop: Event | None = None,
) -> int:
    """Go on until interrupted or stopped. Only the first run ends on wrong usage."""
    stop = stop or Event()
    settings = load_settings()
    # Each survey comes before its run, so that a change during the run is not missed.
    seen = _survey(settings)
    run(settings)
    while True:
        terminal.inform("watching for changes; Ctrl-C stops")
        if not _wait_for_change(settings, seen, stop):
            return DONE
        seen = _survey(settings)
        try:
            if (loaded := load_settings()) != settings:
                settings, seen = loaded, _survey(loaded)
            run(settings)
        except UsageError as error:
            terminal.say(f"addy2py: error: {error}")


def _wait_for_change(settings: Settings, seen: _Survey, stop: Event) -> bool:
    must_poll = False
    while not stop.is_set():
        now = _survey(settings)
        if now.files != seen.files:
            return True
        try:
            _wait_for_other_than(now, settings, stop, must_poll)
        except FileNotFoundError:
            continue  # a folder has just gone
        except (OSError, RuntimeError):  # such as the system's limit on watches
            if must_poll:
                raise
            must_poll = True
    return False


def _wait_for_other_than(
    survey: _Survey, settings: Settings, stop: Event, must_poll: bool
) -> None:
    events = watchfiles.watch(
        *survey.folders,
        watch_filter=_may_matter,
        recursive=False,  # some are the folders above, which may hold a configuration
        stop_event=stop,
        rust_timeout=_FIRST_LOOK_MS,
        yield_on_timeout=True,
        force_polling=must_poll or None,
        ignore_permission_denied=True,
    )
    with closing(events):
        # The first look also finds what changed while the watches were being set.
        for turn, changes in enumerate(events):
            deleted = {Path(path) for kind, path in changes if kind is kind.deleted}
            if deleted & survey.folders:  # its watch is lost, even if it is back
                return
            if (changes or not turn) and _survey(settings) != survey:
                return


def _may_matter(_: watchfiles.Change, path: str) -> bool:
    return path.lower().endswith(_INPUT_SUFFIXES) or not os.path.isfile(path)


def _survey(settings: Settings) -> _Survey:
    scripts, folders = _scripts_and_folders(settings)
    stubs = [script.with_suffix(".pyi") for script in scripts]
    configs = [*config_candidates(settings.sources)]
    files = {}
    for path in (*scripts, *stubs, *configs):
        with suppress(OSError):
            status = path.stat()
            files[path] = status.st_mtime_ns, status.st_size
    folders += [path.parent for path in (*settings.sources, *scripts, *configs)]
    folders += [Path(os.path.realpath(path)).parent for path in files]
    real = {Path(os.path.realpath(folder)) for folder in set(folders)}
    return _Survey(files, set(filter(os.path.isdir, real)))


def _scripts_and_folders(settings: Settings) -> tuple[list[Path], list[Path]]:
    scripts: list[Path] = []
    folders: list[Path] = []
    for root in filter(os.path.isdir, (*settings.sources, *settings.import_paths)):
        scripts += scripts_below(root, lambda *_: None)
        folders += _folders_below(root)
    # A single file may lie among thousands, so only what it imports is followed.
    if singles := tuple(filter(os.path.isfile, settings.sources)):
        for script in find_scripts(replace(settings, sources=singles, output=None)):
            scripts.append(script.path)
            for name in script.imports:
                below = Path(*name.split("::"))
                folders += [script.path.parent / each for each in below.parents]
    return scripts, folders


def _folders_below(root: Path) -> Iterator[Path]:
    for folder, names, _ in os.walk(root):
        names[:] = [name for name in names if not name.startswith((".", "__pycache__"))]
        yield Path(folder)
