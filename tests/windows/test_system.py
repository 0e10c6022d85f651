"""What only Windows, or Wine, can show."""

import os
import shutil
import sys
from datetime import datetime

import pytest

from addyrt import ScriptError, to_date
from addyrt.dotnet import (
    Directory,
    Environment,
    File,
    FileInfo,
    Process,
    ProcessStartInfo,
    extern,
)
from tests.language.support import run, translation
from tests.running import run_python


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_pipe_gets_utf8_and_single_returns(tmp_path):
    script = r"println('✓' + NEWLINE + 'a\r\nb\nc'); println(readln().length);"
    (tmp_path / "script.add").write_text(script, "utf-8")
    (tmp_path / "script.py").write_text(translation(script).modules[0].code, "utf-8")
    for command in ["script.py"], ["-m", "transpiler", "--run", "script.add"]:
        as_a_user = {"environment": {"PYTHONUTF8": "0"}, "stdin": "Ё✓\r\n".encode()}
        done = run_python(*command, cwd=tmp_path, **as_a_user)
        assert done.stdout == "✓\r\na\r\nb\r\nc\r\n2\r\n".encode(), done.stderr


def output_of(program, arguments):
    info = ProcessStartInfo(program, arguments)
    info.redirect_standard_output = True
    with Process.start(info) as process:
        return process.standard_output.read_to_end().splitlines()


def test_cmd_gets_its_own_quotes():
    assert output_of("cmd", '/c echo "p&q"') == ['"p&q"']


def test_the_shell_gives_a_process_to_wait_for():
    info = ProcessStartInfo("cmd", "/c exit -2")
    info.use_shell_execute, info.window_style = True, "Hidden"
    process = Process.start(info)
    assert process.wait_for_exit(60_000) and process.exit_code == -2


def test_variables_keep_their_case():
    Environment.set_environment_variable("Addy_Name", "x")
    try:
        assert Environment.get_environment_variables()["Addy_Name"] == "x"
        assert Environment.get_environment_variable("ADDY_name") == "x"
        assert Environment.expand_environment_variables("%addy_name%") == "x"
        assert output_of("cmd", "/c set addy_name") == ["Addy_Name=x"]
    finally:
        Environment.set_environment_variable("ADDY_NAME", None)
    assert Environment.get_environment_variables()["SystemRoot"]
    assert Environment.get_environment_variable("path", "Machine")


def test_special_folders_and_drives():
    assert (
        Environment.get_folder_path("Windows").lower() == os.environ["WINDIR"].lower()
    )
    assert os.environ["WINDIR"][:3].upper() in Directory.get_logical_drives()


def test_times_and_attributes():
    File.write_all_text("a", "")
    File.set_attributes("a", "Hidden, Archive")
    assert FileInfo("a").attributes == "Hidden, Archive"
    File.set_last_write_time("a", when := datetime(2001, 2, 3))
    File.set_creation_time("a", datetime(2000, 1, 1))
    assert File.get_last_write_time("a") == when


def test_a_file_in_use_is_an_io_error():
    with File.create("a"), pytest.raises(ScriptError, match="IOException"):
        File.delete("a")


def test_a_utc_date_before_1970():
    assert abs(to_date("1960-03-04T12:00:00Z") - datetime(1960, 3, 4, 12)).days == 0


def test_a_library_in_the_working_folder():
    shutil.copy(os.path.join(sys.base_prefix, "vcruntime140.dll"), "own.dll")

    @extern("own", "strrchr", "String", ["String", "Int32"])
    def from_last(text, code): ...

    assert from_last("a.b.c", ord(".")) == ".c"


COM_SCRIPTS = {
    """d = new Scripting::Dictionary(); d.Add('a', 1); d['b'] = 2; d['b'] += 5;
    println([d.Item('a'), d['b'], d.Count, d.Exists('z'), d.Keys()]);
    foreach (key in d) print(key);""": "[1, 7, 2, false, [a, b]]\nab",
    """d = new Scripting::Dictionary(); d.Add('in', inner = new Scripting::Dictionary());
    d['in'].Add(1, `1960-03-04 05:06:07`); d.Add(2, 12.5d); d.Add(3, null);
    print([inner[1], d['in'] == inner, d[2], d[3] == null]);
    """: "[03/04/1960 05:06:07, true, 12.5, true]",
    """d = new Scripting::Dictionary(); d.CompareMode = 1; d.Add('a', 1);
    try { d.Add('A', 2); } catch (e) { print(e.name); }""": "COMException",
    """x = new Microsoft::XMLDOM(); x.async = false;
    x.loadXML('<a><b n="1">t</b><b n="2">u</b></a>');
    foreach (b in x.selectNodes('/a/b')) print(b.getAttribute('n') + b.text);
    all = x.documentElement.childNodes;
    print([all[1].text, all.item(0).text, all.length, x.selectSingleNode('z') == null]);
    """: "1t2u[u, t, 2, true]",
    "print(new WScript::Shell().Environment('Process').Item('OS'));": "Windows_NT",
}


@pytest.mark.parametrize(("script", "expected"), COM_SCRIPTS.items(), ids=range(5))
def test_com(script, expected):
    pytest.importorskip("pythoncom")
    assert run(script) == expected
