"""Paths, files and folders."""

from transpiler.library.dotnet.building import (
    MAYBE_STRING,
    SIZE,
    DotnetType,
    enum,
    list_of,
)
from transpiler.library.dotnet.streams import (
    FILE_STREAM,
    OPENING,
    STREAM_READER,
    STREAM_WRITER,
)
from transpiler.library.rows import Effect, Form
from transpiler.types.lattice import BLOB, BOOL, DATE, NULL, STRING

PATH = DotnetType("IO::Path")
FILE = DotnetType("IO::File", Effect.OUTSIDE)
DIRECTORY = DotnetType("IO::Directory", Effect.OUTSIDE)
ENTRY = DotnetType("IO::FileSystemInfo", Effect.OUTSIDE, has_text=True)
FILE_INFO = DotnetType("IO::FileInfo", Effect.OUTSIDE, has_text=True)
DIRECTORY_INFO = DotnetType("IO::DirectoryInfo", Effect.OUTSIDE, has_text=True)
LINES = DotnetType("IO::FileLines", Effect.OUTSIDE)
TYPES = [
    *(PATH, FILE, DIRECTORY, ENTRY, FILE_INFO, DIRECTORY_INFO, LINES),
    enum("IO::SearchOption", "TopDirectoryOnly AllDirectories"),
    enum(
        "IO::FileAttributes",
        "None ReadOnly Hidden System Directory Archive Device Normal Temporary SparseFile "
        "ReparsePoint Compressed Offline NotContentIndexed Encrypted",
    ),
]

_PATH = "path: String"
_SEARCH = "pattern: String = '*', depth: SearchOption = 'TopDirectoryOnly'"
_TARGET = "target: String, overwrite: Boolean = False"
_REPLACED = "target: String, backup: String, ignoresErrors: Boolean = False"
_ENCODING = "encoding: Encoding = None"
_TIMES = [
    f"{which}Time{zone}"
    for which in ("Creation", "LastAccess", "LastWrite")
    for zone in ("", "Utc")
]

# Not `os.path.join`, which on Windows puts no separator after a drive such as "C:".
PATH.static("Combine Join", "*parts: String", STRING)
PATH.static("GetFileName", _PATH, STRING, Form("os.path.basename(path)", STRING))
PATH.static(
    "GetFileNameWithoutExtension GetExtension TrimEndingDirectorySeparator",
    _PATH,
    STRING,
)
PATH.static(
    "HasExtension IsPathRooted IsPathFullyQualified EndsInDirectorySeparator",
    _PATH,
    BOOL,
)
PATH.static("ChangeExtension", f"{_PATH}, extension: String", STRING)
PATH.static("GetDirectoryName GetPathRoot", _PATH, MAYBE_STRING)
PATH.static("GetInvalidFileNameChars GetInvalidPathChars", "", STRING)
PATH.static(
    "Exists", _PATH, BOOL, Form("os.path.lexists(path)", STRING), effect=Effect.OUTSIDE
)
for _names, _signature in (
    ("GetFullPath", f"{_PATH}, base: String = None"),
    ("GetRelativePath", f"start: String, {_PATH}"),
    ("GetTempPath GetTempFileName GetRandomFileName", ""),
):
    PATH.static(_names, _signature, STRING, effect=Effect.OUTSIDE)
PATH.constant("DirectorySeparatorChar", STRING, "os.sep")
PATH.constant("AltDirectorySeparatorChar", STRING, "'/'")
PATH.constant("VolumeSeparatorChar", STRING, "':' if os.name == 'nt' else '/'")
PATH.constant("PathSeparator", STRING, "os.pathsep")

FILE.static("Exists", _PATH, BOOL, Form("os.path.isfile(path)", STRING))
FILE.static("Delete", _PATH, NULL)
FILE.static("Copy Move", f"source: String, {_TARGET}", NULL)
FILE.static("Replace", f"source: String, {_REPLACED}", NULL)
FILE.static("GetAttributes", _PATH, STRING)
FILE.static("SetAttributes", f"{_PATH}, attributes: FileAttributes", NULL)
FILE.static("ReadAllText", f"{_PATH}, {_ENCODING}", STRING)
FILE.static("ReadAllLines", f"{_PATH}, {_ENCODING}", list_of(STRING))
FILE.static("ReadLines", f"{_PATH}, {_ENCODING}", LINES.type)
FILE.static("ReadAllBytes", _PATH, BLOB)
FILE.static("WriteAllText AppendAllText", f"{_PATH}, text: String, {_ENCODING}", NULL)
FILE.static("WriteAllLines AppendAllLines", f"{_PATH}, lines: Array, {_ENCODING}", NULL)
FILE.static("WriteAllBytes", f"{_PATH}, data: Bytes", NULL)
FILE.static(
    "Open", f"{_PATH}, {OPENING}", FILE_STREAM.type, fallback=FILE_STREAM.python
)
FILE.static("OpenRead OpenWrite", _PATH, FILE_STREAM.type)
FILE.static("Create", f"{_PATH}, bufferSize: Int32 = None", FILE_STREAM.type)
FILE.static("OpenText", _PATH, STREAM_READER.type)
FILE.static("CreateText AppendText", _PATH, STREAM_WRITER.type)
LINES.method("Dispose", "", NULL)
LINES.yields(STRING)

DIRECTORY.static("Exists", _PATH, BOOL, Form("os.path.isdir(path)", STRING))
DIRECTORY.static("CreateDirectory", _PATH, DIRECTORY_INFO.type)
DIRECTORY.static("CreateTempSubdirectory", "prefix: String = ''", DIRECTORY_INFO.type)
DIRECTORY.static("Delete", f"{_PATH}, recursive: Boolean = False", NULL)
DIRECTORY.static("Move", "source: String, target: String", NULL)
DIRECTORY.static("GetParent", _PATH, DIRECTORY_INFO.type | NULL)
DIRECTORY.static("GetDirectoryRoot", _PATH, STRING)
DIRECTORY.static("GetLogicalDrives", "", list_of(STRING))
DIRECTORY.static("GetCurrentDirectory", "", STRING, fallback="os.getcwd")
DIRECTORY.static("SetCurrentDirectory", _PATH, NULL)
for _type in FILE, DIRECTORY:
    for _time in _TIMES:
        _type.static(f"Get{_time}", _PATH, DATE)
        _type.static(f"Set{_time}", f"{_PATH}, when: DateTime", NULL)

ENTRY.inherited_by(FILE_INFO, DIRECTORY_INFO)
ENTRY.property("Name FullName Extension Attributes", STRING)
ENTRY.property("Exists", BOOL)
ENTRY.property(" ".join(_TIMES), DATE)
ENTRY.method("Refresh", "", NULL)

FILE_INFO.new(_PATH)
FILE_INFO.property("Length", SIZE)
FILE_INFO.property("IsReadOnly", BOOL)
FILE_INFO.property("Directory", DIRECTORY_INFO.type)
FILE_INFO.property("DirectoryName", STRING)
FILE_INFO.method("Open", OPENING, FILE_STREAM.type)
FILE_INFO.method("OpenRead OpenWrite Create", "", FILE_STREAM.type)
FILE_INFO.method("OpenText", "", STREAM_READER.type)
FILE_INFO.method("CreateText AppendText", "", STREAM_WRITER.type)
FILE_INFO.method("CopyTo", _TARGET, FILE_INFO.type)
FILE_INFO.method("MoveTo", _TARGET, NULL)
FILE_INFO.method("Replace", _REPLACED, FILE_INFO.type)
FILE_INFO.method("Delete", "", NULL)

DIRECTORY_INFO.new(_PATH)
DIRECTORY_INFO.property("Parent", DIRECTORY_INFO.type | NULL)
DIRECTORY_INFO.property("Root", DIRECTORY_INFO.type)
DIRECTORY_INFO.method("Create", "", NULL)
DIRECTORY_INFO.method("CreateSubdirectory", _PATH, DIRECTORY_INFO.type)
DIRECTORY_INFO.method("Delete", "recursive: Boolean = False", NULL)
DIRECTORY_INFO.method("MoveTo", "target: String", NULL)

# .NET enumerates lazily. A list can do all that a script could do with its sequence.
for _verb in "Get", "Enumerate":
    _names = f"{_verb}Files {_verb}Directories {_verb}FileSystemEntries"
    DIRECTORY.static(_names, f"{_PATH}, {_SEARCH}", list_of(STRING))
    for _name, _item in (
        ("Files", FILE_INFO.type),
        ("Directories", DIRECTORY_INFO.type),
        ("FileSystemInfos", FILE_INFO.type | DIRECTORY_INFO.type),
    ):
        DIRECTORY_INFO.method(_verb + _name, _SEARCH, list_of(_item))
