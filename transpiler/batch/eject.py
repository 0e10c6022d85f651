"""`--eject`: a copy of the output that pip installs, and that needs addy2py no more."""

from __future__ import annotations

import json
import os
import re
import shutil
import sys
from collections.abc import Iterable, Iterator
from importlib.metadata import packages_distributions
from pathlib import Path

from transpiler.batch import runtime
from transpiler.batch.commands import DONE, FAILED
from transpiler.batch.fingerprint import package_files
from transpiler.batch.history import History
from transpiler.batch.manifest import Manifest, peek_manifest
from transpiler.batch.naming import RESERVED
from transpiler.batch.outline import compile_error, outline_of
from transpiler.batch.reading import read_script
from transpiler.batch.results import list_some
from transpiler.batch.settings import Settings, UsageError
from transpiler.batch.terminal import Terminal

_TESTS = "tests"
_LITTER = shutil.ignore_patterns(
    "__pycache__", "*.pyc", ".*_cache", ".hypothesis", ".git", ".addy2py*"
)
_CULTURE = re.compile(rb"""culture_*\s*[(=]\s*["']([\w-]+)["']""")
_MODULES_LINE = re.compile(
    rb"^(MODULES = Path\(__file__\)\.parent / )[^\r\n]*", re.MULTILINE
)
_PROJECT = """\
[build-system]
requires = ["hatchling"]
build-backend = "hatchling.build"

[project]
name = "{name}"
version = "0.1.0"
requires-python = ">=3.11"
dependencies = {dependencies}

[tool.hatch.build]
ignore-vcs = true

[tool.hatch.build.targets.wheel]
# List here each module or package that you add at the top.
only-include = {installed}
"""


def check_target(target: Path) -> None:
    try:
        is_free = not os.path.lexists(target) or not os.listdir(target)
    except OSError as error:
        raise UsageError(f"--eject cannot use {target}: {error.strerror}") from None
    if not is_free:
        raise UsageError(
            f"--eject needs a new or empty folder, and {target} is not empty"
        )


def eject(
    settings: Settings, target: Path, tests: Path | None, terminal: Terminal
) -> int:
    """`addy2py -o OUT --eject DIR`. It needs no script, and changes nothing in OUT."""
    output = settings.output
    if output is None or not os.path.isdir(output):
        raise UsageError(f"there is no output folder {output} to eject")
    if tests and not os.path.isdir(tests):
        raise UsageError(f"there is no folder of tests {tests}")
    manifest = peek_manifest(output)
    was_there = os.path.lexists(target)
    project = _Project(settings, output, manifest, target, tests)
    try:
        project.write()
    except BaseException as error:
        _take_back(target, was_there)
        if not isinstance(error, OSError):
            raise
        reason = error.args[0][0][2] if isinstance(error, shutil.Error) else error
        terminal.say(f"addy2py: error: cannot eject to {target}: {reason}")
        return FAILED
    for warning in (*project.warnings, *_unconverted(settings, manifest)):
        terminal.inform(f"addy2py: warning: {warning}")
    needs = list_some(project.requirements, 10) or "no other library"
    terminal.inform(f"ejected to {target}; it needs {needs}")
    return DONE


class _Project:
    def __init__(
        self,
        settings: Settings,
        output: Path,
        manifest: Manifest,
        target: Path,
        tests: Path | None,
    ) -> None:
        self.requirements: list[str] = []
        self.warnings: list[str] = []
        self._output = output
        self._target = target
        self._tests = tests
        self._generated = {name.partition("/")[0] for name in manifest.files}
        self._elsewhere = {os.path.realpath(each) for each in (target, tests) if each}
        self._imports: set[str] = set()
        self._cultures: set[str] = set()
        self._entries = self._first_entries(settings, manifest)
        if tests and _TESTS in self._entries:
            raise UsageError(f"the tests cannot go along, since {output} has a `tests`")

    def _first_entries(self, settings: Settings, manifest: Manifest) -> list[str]:
        """All that OUT has; but if it is a project's own folder, only what was generated."""
        output, history = self._output, History(settings, manifest)
        if history.knows(output) or (output / "pyproject.toml").exists():
            names = self._generated or {settings.options.package.partition(".")[0]} - {
                ""
            }
        else:
            names = {name for name in os.listdir(output) if not name.startswith(".")}
        names = {name for name in names if os.path.exists(output / name)}
        names -= self._left_out(str(output), list(names))
        if not any(_python_files(output / name) for name in names - {"addyrt"}):
            raise UsageError(f"there are no converted modules in {output}")
        return sorted(names)

    def _left_out(self, folder: str, names: list[str]) -> set[str]:
        paths = {name: Path(folder, name) for name in names}
        return _LITTER(folder, names) | {
            name
            for name, path in paths.items()
            if os.path.realpath(path) in self._elsewhere
            or os.path.exists(path / "pyvenv.cfg")
        }

    def write(self) -> None:
        self._target.mkdir(parents=True, exist_ok=True)
        for name in self._entries:  # grows
            self._copy(self._output / name, self._target / name)
            if name != "addyrt" and self._is_installed(name):
                self._study(self._target / name)
        installed = filter(self._is_installed, self._entries)
        libraries = runtime.libraries_for(self._imports_of("addyrt"), self._cultures)
        packages = ["addyrt"]
        if runtime.TRANSLATOR in libraries or self._imports_of("transpiler"):
            libraries = libraries - {runtime.TRANSLATOR} | {
                runtime.LIBCST,
                runtime.REGEX,
            }
            packages.append("transpiler")
        for package in (each for each in packages if each not in self._entries):
            self._add_package(package)
        self.requirements = [each.requirement for each in sorted(libraries)]
        self.requirements += self._own_requirements({each.name for each in libraries})
        text = _PROJECT.format(
            name=self._name(),
            dependencies=_array(self.requirements),
            installed=_array(sorted({*installed, *packages})),
        )
        (self._target / "pyproject.toml").write_bytes(text.encode(errors="replace"))
        if self._tests:
            self._add_tests(self._tests)

    def _is_installed(self, entry: str) -> bool:
        return entry != _TESTS or entry in self._generated

    def _copy(self, source: Path, copy: Path) -> None:
        if source.is_dir():
            shutil.copytree(source, copy, ignore=self._left_out)
        else:
            shutil.copy(source, copy)

    def _study(self, entry: Path) -> None:
        """Note what some code needs, and take along the modules beside it that it imports."""
        for path in _python_files(entry):
            code = path.read_bytes()
            if compile_error(code):
                self.warnings.append(
                    f"{path} does not compile, so its needs are unknown"
                )
            self._imports |= (imports := outline_of(code).imports)
            self._cultures.update(name.decode() for name in _CULTURE.findall(code))
            for top in sorted({name.partition(".")[0] for name in imports} - RESERVED):
                for name in (top, f"{top}.py"):
                    if name not in self._entries and _python_files(self._output / name):
                        self._entries.append(name)

    def _imports_of(self, package: str) -> list[str]:
        return [name for name in self._imports if name.partition(".")[0] == package]

    def _add_package(self, package: str) -> None:
        for name, data in package_files(package):
            (self._target / name).parent.mkdir(parents=True, exist_ok=True)
            (self._target / name).write_bytes(data)

    def _own_requirements(self, known: set[str]) -> list[str]:
        """The libraries that edits import. A module's name is no safe guess at them."""
        present = {name.removesuffix(".py") for name in os.listdir(self._target)}
        tops = {name.partition(".")[0] for name in self._imports}
        foreign = sorted(tops - present - sys.stdlib_module_names)
        providers = packages_distributions() if foreign else {}
        if unknown := [name for name in foreign if name not in providers]:
            self.warnings.append(
                f"the modules import {list_some(unknown, 10)}, which is neither in "
                f"{self._output} nor installed here; add it to the project yourself"
            )
        found = {each for name in foreign for each in providers.get(name, ())}
        return sorted(each for each in found if each.lower() not in known)

    def _name(self) -> str:
        own = [name for name in self._entries if name != "addyrt"]
        spelling = (
            own[0].removesuffix(".py") if len(own) == 1 else self._target.resolve().name
        )
        name = "-".join(re.findall(r"[a-z0-9]+", spelling.lower()))
        return name if name and name not in RESERVED else "converted-scripts"

    def _add_tests(self, tests: Path) -> None:
        self._copy(tests, self._target / _TESTS)
        if (setup := self._target / _TESTS / "conftest.py").is_file():
            setup.write_bytes(_MODULES_LINE.sub(rb'\1".."', setup.read_bytes()))
        with (self._target / "pyproject.toml").open("ab") as file:
            file.write(
                b'\n[tool.pytest.ini_options]\ntestpaths = ["tests"]\npythonpath = ["."]\n'
            )


def _python_files(entry: Path) -> list[Path]:
    paths = sorted(entry.rglob("*.py")) if entry.is_dir() else [entry]
    return [path for path in paths if path.suffix == ".py" and path.is_file()]


def _array(items: Iterable[str]) -> str:
    lines = [f"    {json.dumps(item, ensure_ascii=False)},\n" for item in items]
    return f"[\n{''.join(lines)}]" if lines else "[]"


def _unconverted(settings: Settings, manifest: Manifest) -> Iterator[str]:
    history = History(settings, manifest)
    changed = [
        str(history.path(key))
        for key, record in manifest.scripts.items()
        if (history.text(key) is not None or record.converted is None)
        and not history.is_gone(key)
        and read_script(history.real_path(key), settings.encoding).text
        != history.text(key)
    ]
    if changed:
        yield f"the project lacks the latest text of {list_some(changed)}; convert first"


def _take_back(target: Path, keeps_folder: bool) -> None:
    """The folder was empty or absent, so all that it has is ours."""
    for path in list(target.glob("*")) if keeps_folder else [target]:
        if path.is_dir():
            shutil.rmtree(path, ignore_errors=True)
        else:
            path.unlink(missing_ok=True)
