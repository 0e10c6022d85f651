"""`System.IO`."""

from transpiler.library.dotnet.building import (
    MAYBE_STRING,
    SIZE,
    DotnetType,
    enum,
    list_of,
)
from transpiler.library.dotnet.patterns import ITEMS, formatted
from transpiler.library.dotnet.text import BUILDER
from transpiler.library.rows import Call, Effect, Form
from transpiler.types.lattice import (
    BLOB,
    BOOL,
    COUNT,
    DATE,
    INT,
    NULL,
    POSITION,
    STRING,
)

PATH = DotnetType("IO::Path")
FILE = DotnetType("IO::File", Effect.OUTSIDE)
DIRECTORY = DotnetType("IO::Directory", Effect.OUTSIDE)
FILE_INFO = DotnetType("IO::FileInfo", Effect.OUTSIDE)
DIRECTORY_INFO = DotnetType("IO::DirectoryInfo", Effect.OUTSIDE)
LINES = DotnetType("IO::FileLines", Effect.OUTSIDE)
STREAM = DotnetType("IO::Stream", Effect.OUTSIDE)
FILE_STREAM = DotnetType("IO::FileStream", Effect.OUTSIDE)
MEMORY_STREAM = DotnetType("IO::MemoryStream", Effect.OUTSIDE)
WRITER = DotnetType("IO::TextWriter", Effect.OUTSIDE)
STREAM_WRITER = DotnetType("IO::StreamWriter", Effect.OUTSIDE)
STRING_WRITER = DotnetType("IO::StringWriter", Effect.OUTSIDE)
READER = DotnetType("IO::TextReader", Effect.OUTSIDE)
STREAM_READER = DotnetType("IO::StreamReader", Effect.OUTSIDE)
STRING_READER = DotnetType("IO::StringReader", Effect.OUTSIDE)
TYPES = [
    *(PATH, FILE, DIRECTORY, FILE_INFO, DIRECTORY_INFO, LINES),
    *(STREAM, FILE_STREAM, MEMORY_STREAM),
    *(WRITER, STREAM_WRITER, STRING_WRITER, READER, STREAM_READER, STRING_READER),
    enum("IO::FileMode", "CreateNew Create Open OpenOrCreate Truncate Append"),
    enum("IO::FileAccess", "Read Write ReadWrite"),
    enum("IO::FileShare", "None Read Write ReadWrite Delete"),
    enum("IO::SeekOrigin", "Begin Current End"),
    enum("IO::SearchOption", "TopDirectoryOnly AllDirectories"),
]

_SEARCH = "pattern='*', depth='TopDirectoryOnly'"


def _ends_with_a_name(c: Call) -> bool:
    """`os.path.join` leaves a separator before an empty last part."""
    return bool(c.rest and c.rest[-1].is_constant and c.rest[-1].constant)


PATH.static(
    "Combine",
    "*parts",
    STRING,
    Form("os.path.join(*parts)", STRING, when=_ends_with_a_name),
)
PATH.static("GetFileName", "path", STRING, Form("os.path.basename(path)", STRING))
PATH.static("GetFileNameWithoutExtension GetExtension", "path", STRING)
PATH.static("HasExtension", "path", BOOL)
PATH.static("ChangeExtension", "path, extension", STRING)
PATH.static("GetDirectoryName", "path", MAYBE_STRING)
PATH.static("IsPathRooted", "path", BOOL, Form("os.path.isabs(path)", STRING))
PATH.static("GetFullPath", "path", STRING, effect=Effect.OUTSIDE)
PATH.static("GetTempPath GetTempFileName", "", STRING, effect=Effect.OUTSIDE)
PATH.constant("DirectorySeparatorChar", STRING, "os.sep")
PATH.constant("PathSeparator", STRING, "os.pathsep")

FILE.static("Exists", "path", BOOL, Form("os.path.isfile(path)", STRING))
FILE.static("Delete", "path", NULL)
FILE.static("Copy Move", "source, target, overwrite=False", NULL)
FILE.static("GetLastWriteTime", "path", DATE)
FILE.static("ReadAllText", "path, encoding=None", STRING)
FILE.static("ReadAllLines", "path, encoding=None", list_of(STRING))
FILE.static("ReadLines", "path, encoding=None", LINES.type)
FILE.static("ReadAllBytes", "path", BLOB)
FILE.static("WriteAllText AppendAllText", "path, text, encoding=None", NULL)
FILE.static("WriteAllLines AppendAllLines", "path, lines, encoding=None", NULL)
FILE.static("WriteAllBytes", "path, data", NULL)
FILE.static(
    "Open",
    "path, mode, access=None, share=None",
    FILE_STREAM.type,
    fallback=FILE_STREAM.python,
)
FILE.static("OpenRead OpenWrite Create", "path", FILE_STREAM.type)
FILE.static("OpenText", "path", STREAM_READER.type)
FILE.static("CreateText AppendText", "path", STREAM_WRITER.type)
LINES.method("Dispose", "", NULL)

DIRECTORY.static("Exists", "path", BOOL, Form("os.path.isdir(path)", STRING))
DIRECTORY.static("CreateDirectory", "path", DIRECTORY_INFO.type)
DIRECTORY.static("Delete", "path, recursive=False", NULL)
DIRECTORY.static("Move", "source, target", NULL)
DIRECTORY.static("GetFiles GetDirectories", f"path, {_SEARCH}", list_of(STRING))
DIRECTORY.static("GetCurrentDirectory", "", STRING, fallback="os.getcwd")
DIRECTORY.static("SetCurrentDirectory", "path", NULL)

for _entry in FILE_INFO, DIRECTORY_INFO:
    _entry.new("path")
    _entry.property("Name FullName Extension", STRING)
    _entry.property("Exists", BOOL)
    _entry.property("LastWriteTime", DATE)
FILE_INFO.property("Length", SIZE)
FILE_INFO.property("Directory", DIRECTORY_INFO.type)
FILE_INFO.property("DirectoryName", STRING)
FILE_INFO.method("OpenRead", "", FILE_STREAM.type)
FILE_INFO.method("OpenText", "", STREAM_READER.type)
FILE_INFO.method("Delete", "", NULL)
DIRECTORY_INFO.property("Parent", DIRECTORY_INFO.type | NULL)
DIRECTORY_INFO.method("Create", "", NULL)
DIRECTORY_INFO.method("Delete", "recursive=False", NULL)
DIRECTORY_INFO.method("GetFiles", _SEARCH, list_of(FILE_INFO.type))
DIRECTORY_INFO.method("GetDirectories", _SEARCH, list_of(DIRECTORY_INFO.type))

STREAM.inherited_by(FILE_STREAM, MEMORY_STREAM)
STREAM.method("Read", "buffer, start=0, count=None", COUNT)
STREAM.method("Write", "buffer, start=0, count=None", NULL)
STREAM.method("ReadByte", "", INT.between(-1, 255))
STREAM.method("WriteByte SetLength CopyTo", "value", NULL)
STREAM.method("Seek", "offset, origin", SIZE)
STREAM.method("Flush Close", "", NULL)
STREAM.property("Position Length", SIZE)
STREAM.property("CanRead CanWrite CanSeek", BOOL)
FILE_STREAM.new("path, mode, access=None, share=None")
FILE_STREAM.property("Name", STRING)
MEMORY_STREAM.new("data=0")
MEMORY_STREAM.method("ToArray", "", BLOB)

WRITER.inherited_by(STREAM_WRITER, STRING_WRITER)
WRITER.method("Write", f"value, {ITEMS}", formatted(NULL))
WRITER.method("WriteLine", f"value='', {ITEMS}", formatted(NULL))
WRITER.method("Flush Close", "", NULL)
STREAM_WRITER.new("target, option=None, encoding=None")
STREAM_WRITER.property("AutoFlush", BOOL)
STREAM_WRITER.property("BaseStream", STREAM.type)
STRING_WRITER.new("builder=None")
STRING_WRITER.method("GetStringBuilder", "", BUILDER.type)

READER.inherited_by(STREAM_READER, STRING_READER)
READER.method("Read Peek", "", POSITION)
READER.method("ReadLine", "", MAYBE_STRING)
READER.method("ReadToEnd", "", STRING)
READER.method("Close", "", NULL)
STREAM_READER.new("source, encoding=None")
STREAM_READER.property("EndOfStream", BOOL)
STREAM_READER.property("BaseStream", STREAM.type)
STRING_READER.new("text")
