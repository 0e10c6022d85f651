"""Imports go one way, cost little, and give what the packages promise."""

import ast
import inspect
import pkgutil
from importlib import import_module
from pathlib import Path

import pytest

from tests.running import output_of

ROOT = Path(__file__).parents[1]

# Each part of `transpiler` may import itself and the parts of earlier rows.
LAYERS = [
    "codes options deep cancelling",
    "diagnostics",
    "source",
    "syntax",
    "program types",
    "library",
    "analysis reference",
    "emit",
    "translate",
    "batch snippets",
    "api hosting review",
    "editor",
    "cli",
    "__init__ __main__",
]
LEVELS = {part: level for level, row in enumerate(LAYERS) for part in row.split()}
# The same holds for the subfolders of these parts. Their own files come last.
SUBLAYERS = {
    "analysis": "resolve infer typed",
    "emit": "python core expressions functions assignment flow calls classes modules",
}
# The tree's data classes import nothing, and a source turns their spans into places.
UPWARD = {("source", "transpiler.syntax.nodes.Span")}

RUNTIME_PACKAGES = ["addyrt", "addyrt.dotnet", "addyrt.legacy", "addyrt.reflection"]
SLOW_LIBRARIES = {
    "babel",
    "black",
    "jinja2",
    "libcst",
    "pygments",
    "regex",
    "rich",
    "typer",
}


def imports_in(path):
    """The dotted name of all that a file imports, at any depth."""
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.fixture(scope="module")
def imports():
    """Each import of the product, as the importing file's parts and a dotted name."""
    return [
        (path.relative_to(ROOT).with_suffix("").parts, name)
        for package in ("transpiler", "addyrt")
        for path in sorted((ROOT / package).rglob("*.py"))
        for name in imports_in(path)
    ]


def importers(imports, package):
    return {file for file, name in imports if name.partition(".")[0] == package}


def test_every_part_has_a_layer():
    parts = {each.name for each in pkgutil.iter_modules([str(ROOT / "transpiler")])}
    assert parts | {"__init__"} == LEVELS.keys()


def test_each_part_imports_only_earlier_layers(imports):
    def goes_up(part, name):
        target = name.split(".")[1]
        return target != part and LEVELS.get(target, -1) >= LEVELS[part]

    inside = {
        (file[1], name)
        for file, name in imports
        if file[0] == "transpiler" and name.startswith("transpiler.")
    }
    assert {each for each in inside if goes_up(*each)} == UPWARD


@pytest.mark.parametrize("part", SUBLAYERS)
def test_each_subfolder_imports_only_earlier_ones(imports, part):
    order = SUBLAYERS[part].split()
    folders = pkgutil.iter_modules([str(ROOT / "transpiler" / part)])
    assert {each.name for each in folders if each.ispkg} == set(order)

    def level(name):
        return order.index(name) if name in order else len(order)

    upward = {
        (file, name)
        for file, name in imports
        if file[1] == part and name.startswith(f"transpiler.{part}.")
        if level(name.split(".")[2]) > level(file[2])
    }
    assert upward == set()


def test_only_eval_takes_the_runtime_to_the_transpiler(imports):
    files = importers(imports, "transpiler")
    assert {file for file in files if file[0] == "addyrt"} == {("addyrt", "_eval")}


@pytest.mark.parametrize(
    ("library", "part"), [("libcst", "emit"), ("black", "emit"), ("typer", "cli")]
)
def test_one_part_uses_the_library(imports, library, part):
    assert {file[:2] for file in importers(imports, library)} == {("transpiler", part)}


@pytest.mark.parametrize("name", ["addyrt", "addyrt.dotnet", "addyrt.legacy"])
def test_the_lazy_names_are_those_of_the_modules(name):
    package = import_module(name)
    modules = [
        import_module(f"{name}.{each.name}")
        for each in pkgutil.iter_modules(package.__path__)
        if not each.ispkg
    ]
    declared = {
        module.__name__: sorted(module.__all__)
        for module in modules
        if getattr(module, "__all__", None)
    }
    assert declared == {
        f"{name}.{home}": sorted(names.split())
        for home, names in package._EXPORTS.items()
    }
    assert len(package.__all__) == sum(
        map(len, declared.values())
    ), "a name has two homes"
    # Type checkers read the star imports instead.
    expected = {"addyrt._lazy.export_lazily", *(f"{each}.*" for each in declared)}
    assert set(imports_in(Path(package.__file__))) == expected


@pytest.mark.parametrize("name", [*RUNTIME_PACKAGES, "transpiler"])
def test_every_public_function_and_class_has_a_docstring(name):
    package = import_module(name)
    values = {each: getattr(package, each) for each in package.__all__}
    undocumented = [
        each
        for each, value in values.items()
        if (inspect.isclass(value) or inspect.isroutine(value)) and not value.__doc__
    ]
    assert undocumented == []


@pytest.mark.parametrize(
    "statement",
    [
        "from addyrt import *",
        "import transpiler",
        "from transpiler import Engine, convert_string",
    ],
)
def test_importing_loads_no_slow_library(statement, tmp_path):
    code = f"{statement}; import sys; print(*sys.modules)"
    loaded = output_of("-c", code, cwd=tmp_path).split()
    assert SLOW_LIBRARIES.intersection(loaded) == set()
