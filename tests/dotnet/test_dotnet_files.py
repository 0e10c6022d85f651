"""Files, folders, streams, the environment and other programs."""

import os
import sys
from datetime import timedelta

import pytest

from addyrt import ScriptError, dotnet, get_item, iterate_pairs
from addyrt.dotnet import (
    Directory,
    Encoding,
    Environment,
    File,
    FileInfo,
    FileStream,
    MemoryStream,
    Path,
    Process,
    ProcessStartInfo,
    StreamReader,
    StreamWriter,
    UTF8Encoding,
)
from addyrt.dotnet._start_info import split_arguments

NAMES = {name: getattr(dotnet, name) for name in dotnet.__all__}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "full" / "inner").mkdir(parents=True)
    (tmp_path / "here.txt").write_text("x")
    (tmp_path / "there.txt").write_text("y")
    return tmp_path


@pytest.mark.parametrize(
    ("code", "name"),
    [
        ("File.read_all_text('gone.txt')", "FileNotFound"),
        ("File.copy('gone.txt', 'here.txt')", "FileNotFound"),
        ("File.move('gone.txt', 'b.txt')", "FileNotFound"),
        ("FileInfo('gone.txt').length", "FileNotFound"),
        ("File.read_lines('gone.txt')", "FileNotFound"),
        ("File.read_all_bytes('gone/a')", "DirectoryNotFound"),
        ("StreamWriter('gone/a.txt')", "DirectoryNotFound"),
        ("File.delete('gone/a.txt')", "DirectoryNotFound"),
        ("Directory.get_files('gone')", "DirectoryNotFound"),
        ("Directory.delete('gone', True)", "DirectoryNotFound"),
        ("File.copy('here.txt', 'there.txt')", "IO"),
        ("File.move('here.txt', 'there.txt')", "IO"),
        ("FileStream('here.txt', 'CreateNew')", "IO"),
        ("Directory.delete('full')", "IO"),
        ("File.read_all_text('full')", "UnauthorizedAccess"),
        ("File.read_all_lines('')", "Argument"),
        ("Process().id", "InvalidOperation"),
        ("Process().start()", "InvalidOperation"),
        ("FileStream('a.bin', 'create')", "Argument"),
        ("FileStream('a.bin', 'Create', 'Read')", "Argument"),
        ("MemoryStream(bytearray(1)).write(b'ab', 0, 2)", "NotSupported"),
        ("Process.start('./no-such-program')", "Win32"),
    ],
)
def test_error_names(code, name):
    with pytest.raises(ScriptError) as caught:
        eval(code, NAMES)
    assert caught.value.name == f"{name}Exception"


@pytest.mark.parametrize(
    ("path", "parts"),
    [
        ("logs/app.tar.gz", ("logs", "app.tar", ".gz")),
        ("home/.profile", ("home", "", ".profile")),
        ("a/b/", (os.path.join("a", "b"), "", "")),
        ("odd.", ("", "odd", "")),
        ("v1.2/notes", ("v1.2", "notes", "")),
        ("/", (None, "", "")),
    ],
)
def test_parts_of_a_path(path, parts):
    stem = Path.get_file_name_without_extension(path)
    assert (Path.get_directory_name(path), stem, Path.get_extension(path)) == parts


def test_combine_skips_empty_parts():
    assert Path.combine(["a", "", 2024, ""]) == os.path.join("a", "2024")


@pytest.mark.parametrize(
    ("encoding", "stored"),
    [
        (None, b"x"),
        (UTF8Encoding(False), b"x"),
        (Encoding.UTF8, b"\xef\xbb\xbfx"),
        (Encoding.UNICODE, b"\xff\xfex\0"),
        (Encoding.BIG_ENDIAN_UNICODE, b"\xfe\xff\0x"),
    ],
)
def test_byte_order_marks(encoding, stored):
    File.write_all_text("a", "x", encoding)
    assert File.read_all_bytes("a") == stored
    File.append_all_text("a", "y", encoding)
    assert File.read_all_text("a") == "xy"


@pytest.mark.parametrize("padding", [0, 4094, 4095, 4096])
def test_lines_end_only_at_cr_and_lf(padding):
    first = "." * padding
    File.write_all_text("a", f"{first}\r\né\rc\fd\n\n")
    assert File.read_all_lines("a") == [first, "é", "c\fd", ""]


def test_a_stream_fills_the_callers_blob():
    chunk = bytearray(4)
    with FileStream("data", 2) as stream:
        stream.write(b"--abc--", 2, 3)
        assert stream.seek(-2, "End") == 1
        assert (stream.read(chunk, 1, 3), stream.read_byte()) == (2, -1)
        stream.set_length(5)
    assert chunk == b"\0bc\0"
    assert File.read_all_bytes("data") == b"abc\0\0"


def test_closing_a_writer_closes_its_stream():
    memory = MemoryStream()
    with StreamWriter(memory) as writer:
        writer.write("{0}={1:D2}", True, 7)
    assert memory.to_array() == b"True=07"
    with pytest.raises(ScriptError, match="ObjectDisposed"):
        memory.read_byte()


def test_exit_leaves_a_resource_open():
    with pytest.raises(SystemExit), StreamReader("here.txt") as reader:
        sys.exit()
    with reader:
        assert [reader.peek(), reader.read(), reader.read()] == [120, 120, -1]
        assert reader.end_of_stream and reader.read_line() is None


def test_listings_keep_the_prefix_and_take_brackets_literally():
    for name in "full/a[1].css", "full/.b.css", "full/inner/c.css":
        File.write_all_text(name, "")
    assert Directory.get_files("./full", "a[1].??s") == [f"./full{os.sep}a[1].css"]
    assert len(Directory.get_files("full", "*.css", "AllDirectories")) == 3
    assert FileInfo("full/inner/c.css").directory.name == "inner"


def test_environment_variables(monkeypatch):
    monkeypatch.setenv("ADDY_A", "")
    Environment.set_environment_variable("ADDY_A", 12)
    table = Environment.get_environment_variables()
    assert ("ADDY_A", "12") in iterate_pairs(table)
    assert get_item(table, "ADDY_B") is None
    expanded = Environment.expand_environment_variables("5% %ADDY_A% %ADDY_B% $ADDY_A")
    assert expanded == "5% 12 %ADDY_B% $ADDY_A"
    Environment.set_environment_variable("ADDY_A", None)
    assert "ADDY_A" not in os.environ


@pytest.mark.skipif(os.name == "nt", reason="Windows knows its folders")
def test_a_missing_special_folder_is_empty(folder, monkeypatch):
    monkeypatch.setenv("HOME", str(folder))
    for name in "CONFIG_HOME", "DESKTOP_DIR":
        monkeypatch.delenv(f"XDG_{name}", raising=False)
    assert Environment.get_folder_path("Desktop") == ""
    (folder / "Desktop").mkdir()
    assert Environment.get_folder_path("Desktop") == str(folder / "Desktop")


def test_a_process_gets_its_command_line_as_words():
    line = r"""-c "import sys; print(sys.argv[1:]); sys.exit(3)" "a b" it's \"q\" c\d"""
    info = ProcessStartInfo(sys.executable, line)
    info.RedirectStandardOutput = True
    with Process.start(info) as process:
        assert process.standard_output.read_line() == str(
            ["a b", "it's", '"q"', r"c\d"]
        )
        process.wait_for_exit()
        assert process.exit_code == 3


def test_a_new_process_gets_input_variables_and_separate_arguments():
    process = Process()
    info = process.StartInfo
    info.FileName = sys.executable
    code = (
        "import os, sys; print(input(), sys.argv[1], os.environ['ADDY_A'], flush=True)"
    )
    for word in "-c", f"{code}; input()", 'a "b"':
        info.ArgumentList.Add(word)
    info.EnvironmentVariables["ADDY_A"] = 5
    info.RedirectStandardInput = info.RedirectStandardOutput = True
    with process:
        assert process.Start() is True
        process.standard_input.write_line("in")
        # The line arrives while the program is still waiting.
        assert process.standard_output.read_line() == 'in a "b" 5'
        assert process.wait_for_exit(timedelta(milliseconds=1)) is False
        process.kill(True)
        process.wait_for_exit()
        assert process.has_exited and "ADDY_A" not in os.environ


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('"say ""hi"" now" a""b', ['say "hi" now', "ab"]),
        (r'"" a\\"b c" d\\e\\\"', ["", r"a\b c", r"d\\e\""]),
        (' a\tb\n"open', ["a", "b\nopen"]),
    ],
)
def test_the_words_of_a_command_line(line, words):
    assert split_arguments(line) == words
