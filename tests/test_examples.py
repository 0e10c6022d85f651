"""The Python in examples/ is what addy2py writes today, and it works.

`pytest --update-golden` converts the examples again.
"""

import shutil
from pathlib import Path

import pytest

from tests.running import output_of, run_python

EXAMPLES = Path(__file__).parents[1] / "examples"
ADVICE = "if the change is right, run pytest --update-golden"


def addy2py(*arguments, cwd):
    """Runs the command, which must succeed. Gives its output and its messages."""
    done = run_python("-m", "transpiler", *arguments, "--jobs", "1", cwd=cwd)
    output, messages = (
        data.decode().replace("\r\n", "\n") for data in (done.stdout, done.stderr)
    )
    assert done.returncode == 0, f"{output}{messages}{ADVICE}"
    return output, messages


@pytest.fixture(scope="module")
def examples(tmp_path_factory, pytestconfig):
    """A copy of the examples, so that running them leaves nothing in the checkout."""
    if pytestconfig.getoption("--update-golden"):
        code, _ = addy2py("receipt.add", cwd=EXAMPLES / "hello")
        (EXAMPLES / "hello" / "receipt.py").write_text(code, "utf-8", newline="\n")
        for configuration in EXAMPLES.glob("*/pyproject.toml"):
            addy2py("--force", cwd=configuration.parent)
    copy = tmp_path_factory.mktemp("checkout") / "examples"
    caches = shutil.ignore_patterns("__pycache__", ".*_cache")
    return shutil.copytree(EXAMPLES, copy, ignore=caches)


def test_hello_is_current(examples):
    code, _ = addy2py("receipt.add", cwd=examples / "hello")
    assert code == (examples / "hello" / "receipt.py").read_text("utf-8"), ADVICE


def test_hello_prints_its_receipt(examples):
    _, messages = addy2py("receipt.add", "--verify", cwd=examples / "hello")
    assert "1 same, 0 unchecked, 0 different" in messages


def test_the_library_is_current_and_passes_its_review(examples, tmp_path):
    page = tmp_path / "review.html"
    _, messages = addy2py(
        "--check", "--verify", "--report", page, cwd=examples / "library"
    )
    assert "2 same, 0 unchecked, 0 different" in messages
    assert "warning" not in messages
    assert "overdue-report.add" in page.read_text("utf-8")


def test_the_library_application_runs(examples):
    assert output_of("desk.py", cwd=examples / "library").splitlines() == [
        "Middlemarch is due on 23 May",
        "Returned on 01 June, with a fine of 1.75",
    ]


def test_the_library_application_passes_its_own_tests(examples):
    no_plugins = {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "PYTEST_ADDOPTS": ""}
    done = run_python("-m", "pytest", cwd=examples / "library", environment=no_plugins)
    assert done.returncode == 0, done.stdout.decode()


def test_the_pricing_rule_is_current(examples):
    addy2py("--check", cwd=examples / "pricing_rule")
