"""The distributions hold the whole product, which works away from the checkout."""

import configparser
import tarfile
import tomllib
import zipfile
from importlib.metadata import Distribution
from pathlib import Path

import pytest
from hatchling.builders.sdist import SdistBuilder
from hatchling.builders.wheel import WheelBuilder

import transpiler
from tests.running import output_of
from transpiler.batch import runtime

ROOT = Path(__file__).parents[1]
PACKAGES = ("addyrt", "transpiler")


def build(builder, project, folder):
    [artifact] = builder(str(project)).build(
        directory=str(folder), versions=["standard"]
    )
    return artifact


def package_files(root):
    paths = (path for package in PACKAGES for path in (root / package).rglob("*"))
    return {
        path.relative_to(root).as_posix()
        for path in paths
        if path.is_file() and "__pycache__" not in path.parts
    } - {"addyrt/pyproject.toml"}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """An unpacked wheel. It is built from the source distribution, to test that too."""
    folder = tmp_path_factory.mktemp("distributions")
    with tarfile.open(build(SdistBuilder, ROOT, folder)) as sdist:
        # Python before 3.11.4 has no filters.
        sdist.extraction_filter = getattr(tarfile, "data_filter", None)
        sdist.extractall(folder / "source")
    [project] = (folder / "source").iterdir()
    with zipfile.ZipFile(build(WheelBuilder, project, folder)) as wheel:
        wheel.extractall(folder / "site")
    return folder / "site"


def test_the_wheel_has_every_file_of_the_packages(site):
    files = package_files(site)
    assert files == package_files(ROOT)
    assert {f"{package}/py.typed" for package in PACKAGES} <= files


def test_the_wheel_has_nothing_else(site):
    metadata = f"addy2py-{transpiler.__version__}.dist-info"
    assert {path.name for path in site.iterdir()} == {*PACKAGES, metadata}


def test_the_runtime_is_a_distribution_of_its_own(tmp_path):
    with zipfile.ZipFile(build(WheelBuilder, ROOT / "addyrt", tmp_path)) as wheel:
        wheel.extractall(tmp_path / "site")
    metadata = tmp_path / "site" / f"addyrt-{transpiler.__version__}.dist-info"
    assert {path.name for path in metadata.parent.iterdir()} == {
        "addyrt",
        metadata.name,
    }
    wanted = {name for name in package_files(ROOT) if name.startswith("addyrt/")}
    assert package_files(metadata.parent) == wanted
    assert all("extra ==" in each for each in Distribution.at(metadata).requires)


def test_all_lists_of_libraries_agree():
    def requirements(folder):
        project = tomllib.loads((folder / "pyproject.toml").read_text("utf-8"))[
            "project"
        ]
        extras = project["optional-dependencies"].values()
        return set(project.get("dependencies", ())).union(*extras)

    optional = {runtime.BABEL, runtime.REGEX, runtime.PYTHONNET, runtime.PYWIN32}
    assert requirements(ROOT / "addyrt") == {each.requirement for each in optional}
    assert requirements(ROOT) >= {
        each.requirement for each in {*optional, runtime.LIBCST}
    }


def test_the_wheel_converts_reports_and_runs(site, tmp_path):
    def python(*arguments):
        search = {"PYTHONPATH": str(site), "PYTHONDONTWRITEBYTECODE": "1"}
        return output_of(*arguments, cwd=tmp_path, environment=search)

    entry_points = configparser.ConfigParser()
    entry_points.read(site.glob("*.dist-info/entry_points.txt"))
    module, function = entry_points["console_scripts"]["addy2py"].split(":")
    assert python("-c", "import transpiler as it; print(it.__file__)").startswith(
        str(site)
    )

    (tmp_path / "tax.add").write_text("function gross(net) => net * 1.2d;")
    (tmp_path / "bill.add").write_text("import tax; println([gross(10.5d), 1 / 3]);")
    command = f"from {module} import {function}; {function}()"
    python("-c", command, "bill.add", "-o", "out", "--report", "report.html")
    assert "gross" in (tmp_path / "report.html").read_text("utf-8")
    # -S hides everything installed: the output needs addyrt and the standard library.
    assert python("-S", "out/bill.py") == "[12.6, (1/3)]\n"
