"""Each converted case does what the interpreter did, by default and with `--exact`."""

import os
import shutil
from dataclasses import replace

import pytest

from tests.conformance.corpus import ALL_CASES, CASES, ROOT
from tests.running import run_python
from transpiler import convert_tree

# The interpreter ends an uncaught error with status 2, and Python with 1.
UNCAUGHT = (2, 1)


class Batches:
    """Converts a case on first use, with all that can share a run with it."""

    def __init__(self, folders, *, exact):
        self.folders = folders
        self.exact = exact
        self.converted = {}

    def convert(self, case):
        """The result for the case's script, and the folder that has its module."""
        if case not in self.converted:
            self._convert_batch(case)
        return self.converted[case]

    def _convert_batch(self, first):
        cases = [first] if first.folder else _loose_cases_like(first)
        output = self.folders.mktemp(first.area)
        conversion = convert_tree(
            [case.script for case in cases],
            replace(first.options, exact=self.exact),
            output=output,
            import_paths=first.subfolder("include") or (),
        )
        assert not conversion.file_diagnostics
        # The sources come first, and the libraries of a folder after them.
        for case, result in zip(cases, conversion.scripts, strict=False):
            self.converted[case] = result, output


def _loose_cases_like(first):
    neighbours = (case for case in CASES if case.script.parent == first.script.parent)
    return [case for case in neighbours if case.options == first.options]


def check(case, batches, directory):
    result, output = batches.convert(case)
    errors = [each for each in result.diagnostics if each.is_error]
    if case.refused_line:
        assert [error.line for error in errors[:1]] == [case.refused_line]
        assert result.module is None
        return
    assert not errors, errors[0]

    if data := case.subfolder("data"):
        shutil.copytree(data, directory / "data")
    module = output / f"{result.module_name}.py"
    done = run_python(module, cwd=directory, stdin=case.recorded(".in"))
    context = f"{module}\n{done.stderr.decode(errors='replace')}"
    assert _lines(done.stdout) == _lines(case.recorded(".out")), context
    status = int(case.recorded(".exit") or 0)
    assert done.returncode == status or (status, done.returncode) == UNCAUGHT, context


def _lines(output):
    return output.decode(errors="surrogateescape").replace(os.linesep, "\n").split("\n")


def _each_of(cases):
    return pytest.mark.parametrize("case", cases, ids=lambda case: case.name)


# A class is xdist's unit of work, so each mode is converted by one worker, once.
class TestByDefault:
    @pytest.fixture(scope="class")
    @staticmethod
    def batches(tmp_path_factory):
        return Batches(tmp_path_factory, exact=False)

    @_each_of(CASES)
    def test_case(self, case, batches, tmp_path):
        check(case, batches, tmp_path)


class TestExact:
    @pytest.fixture(scope="class")
    @staticmethod
    def batches(tmp_path_factory):
        return Batches(tmp_path_factory, exact=True)

    @_each_of(CASES)
    def test_case(self, case, batches, tmp_path):
        check(case, batches, tmp_path)


def test_every_script_belongs_to_a_case():
    owners = {case.folder or case.script for case in ALL_CASES}
    scripts = ROOT.rglob("*.add")
    assert [path for path in scripts if owners.isdisjoint([path, *path.parents])] == []
