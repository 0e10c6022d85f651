"""Members of the types for files, streams, encodings and archives.

Each case is statements, of which the last is compared with what .NET 8 gave. It runs in
a folder that has `here.txt` ("x"), `there.txt` ("y") and `full/inner/`.
"""

import ast
import os
import zipfile
from datetime import datetime

import pytest

from addyrt import Decimal, Long, ScriptError, dotnet


def native(path):
    return path.replace("/", os.sep)


def outcome(code, names):
    *statements, last = ast.parse(code).body
    scope = {"datetime": datetime, "Decimal": Decimal, "Long": Long, "os": os, **names}
    try:
        exec(compile(ast.Module(statements, []), "case", "exec"), scope)
        return eval(ast.unparse(last), scope)
    except ScriptError as error:
        return error.name


def fill(folder):
    (folder / "full" / "inner").mkdir(parents=True)
    (folder / "here.txt").write_text("x")
    (folder / "there.txt").write_text("y")


LISTED = "[File.write_all_text('full/' + n, '') for n in 'a a.b ab.c.d abc'.split()];"
NAMES_OF = "sorted(map(os.path.basename, Directory.get_files('full', {!r})))"
WRITTEN = "m = MemoryStream(); w = BinaryWriter(m);"
READER = "BinaryReader(MemoryStream(bytearray.fromhex({!r})))"
ZIPPED = "File.write_all_text('full/é.txt', 'one'); ZipFile.create_from_directory('full', 'z');"
PATHS = [
    ("Path.get_directory_name('a//b//c')", native("a/b")),
    ("Path.get_directory_name('/a')", os.sep),
    ("Path.join('a/', '/b', '', 'c')", f"a//b{os.sep}c"),
    ("Path.combine('a', '/b', 'c')", f"/b{os.sep}c"),
    ("Path.get_relative_path('a/b', 'a/c/d/')", native("../c/d/")),
    ("Path.get_relative_path('a', 'a/')", "."),
    ("Path.get_path_root('a/b'), Path.get_path_root('')", ("", None)),
    ("Path.trim_ending_directory_separator('a//')", "a/"),
    ("Path.trim_ending_directory_separator('/')", "/"),
    ("Path.get_full_path('a', 'b')", "ArgumentException"),
    ("Path.get_full_path('../c', os.getcwd() + '/b') == os.path.abspath('c')", True),
    ("len(Path.get_random_file_name())", 12),
]
FILES = [
    (LISTED + NAMES_OF.format("a.*"), ["a", "a.b"]),
    (LISTED + NAMES_OF.format("*."), ["a", "abc"]),
    (LISTED + NAMES_OF.format("a??"), ["a", "abc"]),
    (LISTED + NAMES_OF.format("a?.*"), ["a", "a.b", "ab.c.d"]),
    (LISTED + NAMES_OF.format("*.*"), ["a", "a.b", "ab.c.d", "abc"]),
    (LISTED + NAMES_OF.format("*.?"), ["a", "a.b", "ab.c.d", "abc"]),
    ("Directory.get_files('full', '/*')", "ArgumentException"),
    (
        "len(list(Directory.enumerate_file_system_entries('.', '*', 'AllDirectories')))",
        4,
    ),
    ("Directory.get_parent('full/inner/').name", "inner"),
    ("d = DirectoryInfo('full/inner/'); d.name, d.parent.name", ("inner", "full")),
    ("DirectoryInfo('full').create_subdirectory('../out')", "ArgumentException"),
    (
        "d = DirectoryInfo('full'); d.move_to('moved'); d.name, d.exists",
        ("moved", True),
    ),
    (
        "[e.attributes for e in DirectoryInfo('full').get_file_system_infos()]",
        ["Directory"],
    ),
    ("f = FileInfo('here.txt'); f.length; File.delete('here.txt'); f.length", 1),
    ("f = FileInfo('here.txt'); f.exists; f.delete(); f.exists", False),
    (
        "f = FileInfo('n'); f.exists; File.copy('here.txt', 'n'); f.refresh(); f.exists",
        True,
    ),
    ("FileInfo('odd.b.').name.startswith('odd.b')", True),
    ("FileInfo('here.txt').copy_to('there.txt')", "IOException"),
    ("FileInfo('here.txt').copy_to('there.txt', True).open_text().read_to_end()", "x"),
    ("File.copy('here.txt', 'full', True)", "UnauthorizedAccessException"),
    ("File.move('here.txt', 'Here.TXT'); 'Here.TXT' in os.listdir()", True),
    ("Directory.move('full', 'FULL'); 'FULL' in os.listdir()", True),
    ("File.move('here.txt', 'gone/a')", "DirectoryNotFoundException"),
    ("File.move('here.txt', 'there.txt', True); File.read_all_text('there.txt')", "x"),
    (
        "File.replace('here.txt', 'there.txt', 'old');"
        "[File.read_all_text(name) for name in ('there.txt', 'old')]",
        ["x", "y"],
    ),
    (
        "File.set_last_write_time_utc('here.txt', datetime(1965, 5, 6, 7, 8, 9));"
        "FileInfo('here.txt').last_write_time_utc",
        datetime(1965, 5, 6, 7, 8, 9),
    ),
    (
        "DirectoryInfo('full').last_write_time = datetime(2001, 7, 2);"
        "Directory.get_last_write_time('full')",
        datetime(2001, 7, 2),
    ),
    ("File.get_creation_time_utc('gone')", datetime(1601, 1, 1)),
    (
        "File.set_last_access_time('gone', datetime(2001, 1, 1))",
        "FileNotFoundException",
    ),
    (
        "f = FileInfo('here.txt'); f.is_read_only = True; was = f.is_read_only;"
        "f.attributes = 'Normal'; was, f.is_read_only",
        (True, False),
    ),
]
STREAMS = [
    (
        "w = StringWriter(CultureInfo('de-DE')); w.write('{0:N1}', 1234.5); str(w)",
        "1.234,5",
    ),
    (
        "b = bytearray(4); MemoryStream(b, 1, 2).write(bytearray(b'ab'), 0, 2); len(b)",
        4,
    ),
    ("MemoryStream(bytearray(b'abcd'), 1, 2).to_array()", b"bc"),
    ("MemoryStream(bytearray(1), False).write_byte(1)", "NotSupportedException"),
    (
        "MemoryStream(bytearray(1)).read_exactly(bytearray(2), 0, 2)",
        "EndOfStreamException",
    ),
    (
        "m = MemoryStream(); w = StreamWriter(m, Encoding.ASCII, 64, True);"
        "w.new_line = '|'; w.write_line('a'); w.close(); m.can_read, m.to_array()",
        (True, b"a|"),
    ),
    (
        "File.write_all_text('u', 'é', Encoding.get_encoding('utf-16'));"
        "r = StreamReader('u', Encoding.ASCII, True); r.read_line(), r.current_encoding.web_name",
        ("é", "utf-16"),
    ),
    (
        "File.write_all_text('u', 'a', Encoding.UTF8);"
        "StreamReader('u', Encoding.ASCII, False).read_line(), StreamReader('u', False).read_line()",
        ("???a", "a"),
    ),
    (
        "r = StreamReader('here.txt'); r.read(); r.base_stream.position = 0;"
        "r.discard_buffered_data(); r.read_to_end()",
        "x",
    ),
    (
        WRITTEN + "w.write(Long(1)); w.write(-2); m.to_array().hex()",
        "0100000000000000feffffff",
    ),
    (WRITTEN + "w.write('é' * 100); m.to_array()[:4].hex()", "c801c3a9"),
    (WRITTEN + "w.write7_bit_encoded_int(-1); m.to_array().hex()", "ffffffff0f"),
    (
        WRITTEN + "w.write(Decimal('-1.25')); m.position = 0;"
        "m.to_array().hex(), str(BinaryReader(m).read_decimal())",
        ("7d000000000000000000000000000280", "-1.25"),
    ),
    (
        f"r = {READER.format('feffc3a941')}; r.read_int16(), r.peek_char(), r.read_chars(5)",
        (-2, 233, "éA"),
    ),
    (f"{READER.format('ffffffff0f')}.read7_bit_encoded_int()", -1),
    (f"{READER.format('ffffffffff01')}.read7_bit_encoded_int()", "FormatException"),
    (f"{READER.format('010203')}.read_int32()", "EndOfStreamException"),
    (f"{READER.format('0541')}.read_string()", "EndOfStreamException"),
    (f"{READER.format('0102')}.read_bytes(9)", b"\1\2"),
]
REGISTERED = "Encoding.register_provider(CodePagesEncodingProvider());"
ENCODINGS = [
    ("Encoding.get_encoding('latin1').get_bytes('“Łódź”—€Ａ')", b'"L\xf3dz"-?A'),
    ("Encoding.ASCII.get_bytes('é😀')", b"???"),
    ("UnicodeEncoding(True, False).get_preamble()", b""),
    (
        "UTF8Encoding(False, True).get_string(bytearray([255]))",
        "DecoderFallbackException",
    ),
    (
        "Encoding.convert(Encoding.UTF8, Encoding.get_encoding(28591), bytearray('é', 'utf8'))",
        b"\xe9",
    ),
    ("Encoding.get_encoding(1252)", "NotSupportedException"),
    (
        REGISTERED
        + "Encoding.get_encoding('windows-1252').get_string(bytearray([128, 129]))",
        "€\x81",
    ),
    (REGISTERED + "Encoding.get_encoding(850).get_bytes('é')", b"\x82"),
    (REGISTERED + "Encoding.get_encoding('iso-8859-15').code_page", 28605),
    (REGISTERED + "Encoding.get_encoding('nothing')", "ArgumentException"),
]
ARCHIVES = [
    (ZIPPED + "sorted((e.full_name, e.length) for e in ZipFile.open_read('z').entries)", [("inner/", 0), ("é.txt", 3)]),
    (ZIPPED + "ZipFile.extract_to_directory('z', 'o'); sorted(os.listdir('o'))", ["inner", "é.txt"]),
    (ZIPPED + "ZipFile.extract_to_directory('z', 'full')", "IOException"),
    (ZIPPED + "ZipFile.extract_to_directory('z', 'full', True)", None),
    (ZIPPED + "ZipFile.open_read('z').create_entry('a')", "NotSupportedException"),
    (
        "ZipFile.create_from_directory('full/inner', 'z', 'Fastest', True);"
        "ZipFile.open_read('z').entries[0].full_name",
        "inner/",
    ),
    (
        ZIPPED + "a = ZipFile.open('z', 'Update'); a.get_entry('inner/').delete();"
        "s = a.get_entry('é.txt').open(); s.seek(0, 'End'); s.write_byte(33); s.close();"
        "ZipFileExtensions.create_entry_from_file(a, 'here.txt', 'n'); a.dispose();"
        "[StreamReader(e.open()).read_to_end() for e in ZipFile.open_read('z').entries]",
        ["one!", "x"],
    ),
    (
        "m = MemoryStream(); a = ZipArchive(m, 'Create', True); a.create_entry('empty');"
        "w = StreamWriter(a.create_entry('b').open()); w.write('hi'); w.close(); a.dispose();"
        "sorted((e.name, e.length) for e in ZipArchive(m).entries)",
        [("b", 2), ("empty", 0)],
    ),
    (
        "a = ZipFile.open('z', 'Create'); one, two = map(a.create_entry, 'ab');"
        "two.open().close(); one.open(); a.create_entry('c').open()",
        "IOException",
    ),
    ("ZipFile.open_read('here.txt')", "InvalidDataException"),
    ("ZipFile.open('here.txt', 'Update')", "InvalidDataException"),
    ("ZipFile.create_from_directory('gone', 'z')", "DirectoryNotFoundException"),
    (
        "g = GZipStream(File.create('g'), 'Compress'); g.write_byte(65); g.close();"
        "StreamReader(GZipStream(File.open_read('g'), 'Decompress')).read_to_end()",
        "A",
    ),
    ("GZipStream(MemoryStream(bytearray(20)), 'Decompress').read_byte()", "InvalidDataException"),
]  # fmt: skip
CASES = [*PATHS, *FILES, *STREAMS, *ENCODINGS, *ARCHIVES]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    fill(tmp_path)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(dotnet.Encoding, "_providers", [])


@pytest.mark.parametrize(("code", "expected"), CASES, ids=range(len(CASES)))
def test_member(code, expected):
    names = {name: getattr(dotnet, name) for name in dotnet.__all__}
    assert outcome(code, names) == expected, code


def zip_of(*names):
    with zipfile.ZipFile("given.zip", "w") as archive:
        for name in names:
            archive.writestr(name, "text")
    return "given.zip"


@pytest.mark.parametrize("name", ["../escaped", "a/../../out2/escaped", "/escaped"])
def test_unzipping_stays_inside_its_folder(name, tmp_path):
    outside = (
        name
        if name[0] != "/"
        else tmp_path.as_posix().removeprefix(tmp_path.drive) + name
    )
    with pytest.raises(ScriptError, match="IOException.*outside"):
        dotnet.ZipFile.extract_to_directory(zip_of("first", outside), "out")
    assert not [*tmp_path.rglob("escaped"), *tmp_path.rglob("first")]


@pytest.mark.skipif(os.name == "nt", reason="links need a privilege")
def test_unzipping_follows_no_link_out_of_its_folder():
    os.mkdir("out")
    os.symlink("../full", "out/link")
    with pytest.raises(ScriptError, match="IOException.*outside"):
        dotnet.ZipFile.extract_to_directory(zip_of("link/escaped"), "out")
    assert os.listdir("full") == ["inner"]
