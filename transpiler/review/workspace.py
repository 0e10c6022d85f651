"""What every kind of verification starts from: the modules on disk, and their scripts."""

import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import addyrt
import transpiler
from transpiler.batch.naming import module_file
from transpiler.batch.results import Conversion, ScriptResult
from transpiler.batch.settings import Settings
from transpiler.review.process import Runner, temporary_folder
from transpiler.review.request import ReviewRequest
from transpiler.review.scripts import Program, Script
from transpiler.review.verdict import UncheckedError

# The time for both sides. Its parts all differ, so that a mix-up of two of them shows.
FIXED_TIME = "2025-03-14T15:09:26.535"
_LAUNCHER = Path(__file__).with_name("launcher.py")


class Workspace:
    def __init__(
        self,
        result: Conversion,
        settings: Settings,
        request: ReviewRequest,
        root: Path,
        inform: Callable[[str], None],
    ) -> None:
        self.result = result
        self.settings = settings
        self.request = request
        self.root = root  # from which the modules are imported
        self.runner = Runner(request.time_limit, inform)
        known = [*result.retired, *result.scripts]
        self.scripts = {
            s.path: Script(
                s.path, s.text, s.module_name, s.place, s.dialect, s.bindings, s.imports
            )
            for s in known
        }
        # The fresh translations.
        self.modules = {s.module_name: s.module for s in known if s.module}

    @property
    def own_folders(self) -> list[Path]:
        """Those that addy2py writes, which no script reads."""
        return list(filter(None, (self.root, self.request.tests_folder)))

    def program(self, script: ScriptResult) -> Program:
        return Program.of(script.path, self.scripts, self.settings.options)

    def check_is_on_disk(self, script: ScriptResult) -> None:
        if script.module is None:
            raise UncheckedError("it was not converted")
        if not (self.root / module_file(script.module_name)).is_file():
            raise UncheckedError("its module is not in the output folder")

    def check_can_run(self, script: ScriptResult) -> None:
        self.check_is_on_disk(script)
        program = self.program(script)
        for binding in script.bindings:
            name = binding.partition(":")[0]
            if any(re.search(rf"\b{name}\b", each.text) for each in program.scripts):
                raise UncheckedError(f"only its host can supply --binding {name}")

    def environment(self, *, with_modules: bool = True) -> dict[str, str]:
        """The user's own, but for the import path."""
        paths = [str(self.root)] if with_modules else []
        paths += os.environ.get("PYTHONPATH", "").split(os.pathsep)
        if self.settings.options.host_module:
            paths.append(os.getcwd())
        paths += (str(Path(x.__path__[0]).parent) for x in (addyrt, transpiler))
        joined = os.pathsep.join(dict.fromkeys(os.path.abspath(p) for p in paths if p))
        return os.environ | {"PYTHONPATH": joined, "PYTHON_COLORS": "0"}


def python_command(*arguments: object) -> list[str]:
    # -P keeps the scratch directory off the import path, and -B leaves OUT clean.
    return [sys.executable, "-P", "-B", *map(str, arguments)]


def launch_command(notes: Path, clock: str, module: str) -> list[str]:
    return python_command(_LAUNCHER, notes, clock, module)


@contextmanager
def import_root(result: Conversion, output: Path | None) -> Iterator[Path]:
    """OUT, or a temporary folder with the modules."""
    if output:
        yield output.absolute()
        return
    with temporary_folder() as root:
        for module in result.modules:
            path = root / module_file(module.name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(module.code.encode())
            # Or an installed package of the same name would win.
            for package in path.relative_to(root).parents[:-1]:
                (root / package / "__init__.py").touch()
        yield root
