import threading
from importlib.metadata import version

import pytest

import transpiler
from transpiler import Options, UsageError, convert_string, convert_tree


def test_a_string_gives_code():
    result = convert_string("function addOne(n) => n + 1;\r\nprintln(addOne(1));")
    assert result.ok and not result.diagnostics
    module = {"__name__": "main"}
    exec(result.code, module)
    assert module["add_one"](2) == 3


def test_a_bad_string_gives_diagnostics():
    result = convert_string("\nx = ;", name="rules/x.add")
    assert (result.ok, result.code) == (False, None)
    [error] = result.diagnostics
    assert (error.line, error.column, error.source_line) == (2, 5, "x = ;")
    assert error.path.endswith("x.add")


def test_a_string_may_import(tmp_path):
    (tmp_path / "lib.add").write_text("println(1);")
    result = convert_string("import lib;", import_paths=[tmp_path])
    assert {module.name for module in result.modules} == {"main", "lib"}


def test_a_tree_in_memory_and_on_disk(tmp_path):
    script, out = tmp_path / "a-b.add", tmp_path / "out"
    script.write_text("println(1);")
    result = convert_tree(tmp_path, Options(package="p"))
    assert list(tmp_path.iterdir()) == [script]
    for _ in range(2):  # the details are there even if nothing has changed
        [found] = convert_tree([script], Options(package="p"), output=out).scripts
        assert (found.path, found.text) == (str(script), "println(1);")
        assert found.module.script == str(script) and found.module.links
        assert found.module.code == result.code == (out / "p/a_b.py").read_text()


def test_the_work_for_a_map_is_linear_in_its_keys():
    def calls_for(keys):
        events = []
        stores = "".join(f"m['k{n}'] = 1;" for n in range(keys))
        threading.setprofile(lambda *_: events.append(None))  # the translator's thread
        try:
            assert convert_string(f"m = {{=>}}; {stores} println(m.size);").ok
        finally:
            threading.setprofile(None)
        return len(events)

    convert_string("m = {=>}; m['k'] = 1; println(m.size);")  # loads the translator
    small, middle, large = map(calls_for, (150, 250, 350))
    assert large - middle < 1.1 * (middle - small)


def test_wrong_arguments_raise(tmp_path):
    with pytest.raises(UsageError, match="no file or folder"):
        convert_tree(tmp_path / "missing")
    with pytest.raises(UsageError, match="dialect"):
        convert_string("", Options(dialect="7"))


def test_the_package_knows_its_names_and_version():
    assert all(getattr(transpiler, name) for name in transpiler.__all__)
    assert transpiler.__version__ == version("addy2py")
