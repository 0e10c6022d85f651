"""Streams, and their readers and writers."""

from transpiler.library.dotnet.building import (
    INT32,
    MAYBE_STRING,
    SIZE,
    DotnetType,
    enum,
)
from transpiler.library.dotnet.encodings import ENCODING
from transpiler.library.dotnet.patterns import ITEMS, formatted
from transpiler.library.dotnet.text import BUILDER
from transpiler.library.rows import Call, Effect
from transpiler.types import lattice as t
from transpiler.types.lattice import BLOB, BOOL, COUNT, INT, NULL, POSITION, STRING

STREAM = DotnetType("IO::Stream", Effect.OUTSIDE)
FILE_STREAM = DotnetType("IO::FileStream", Effect.OUTSIDE)
MEMORY_STREAM = DotnetType("IO::MemoryStream", Effect.OUTSIDE)
GZIP_STREAM = DotnetType("IO::Compression::GZipStream", Effect.OUTSIDE)
WRITER = DotnetType("IO::TextWriter", Effect.OUTSIDE)
STREAM_WRITER = DotnetType("IO::StreamWriter", Effect.OUTSIDE)
STRING_WRITER = DotnetType("IO::StringWriter", Effect.OUTSIDE, has_text=True)
READER = DotnetType("IO::TextReader", Effect.OUTSIDE)
STREAM_READER = DotnetType("IO::StreamReader", Effect.OUTSIDE)
STRING_READER = DotnetType("IO::StringReader", Effect.OUTSIDE)
BINARY_WRITER = DotnetType("IO::BinaryWriter", Effect.OUTSIDE)
BINARY_READER = DotnetType("IO::BinaryReader", Effect.OUTSIDE)
TYPES = [
    *(STREAM, FILE_STREAM, MEMORY_STREAM, GZIP_STREAM),
    *(WRITER, STREAM_WRITER, STRING_WRITER, READER, STREAM_READER, STRING_READER),
    *(BINARY_WRITER, BINARY_READER),
    enum("IO::FileMode", "CreateNew Create Open OpenOrCreate Truncate Append"),
    enum("IO::FileAccess", "Read Write ReadWrite"),
    enum("IO::FileShare", "None Read Write ReadWrite Delete"),
    enum("IO::SeekOrigin", "Begin Current End"),
]

OPENING = "mode: FileMode, access: FileAccess = None, share: FileShare = None"
_PART = "start: Int32, count: Int32"
_BUFFER = f"buffer: Bytes; buffer: Bytes, {_PART}"
_SEEK = "offset: Int32, origin: SeekOrigin"

STREAM.inherited_by(FILE_STREAM, MEMORY_STREAM, GZIP_STREAM)
STREAM.method("Read", _BUFFER, COUNT)
STREAM.method("Write ReadExactly", _BUFFER, NULL)
STREAM.method("ReadByte", "", INT.between(-1, 255))
STREAM.method("WriteByte SetLength", "value: Int32", NULL)
STREAM.method("CopyTo", "target: Stream, bufferSize: Int32 = None", NULL)
STREAM.method("Seek", _SEEK, SIZE)
STREAM.method("Flush", "toDisk: Boolean = False", NULL)
STREAM.method("Close", "", NULL)
STREAM.property("Position Length", SIZE)
STREAM.property("CanRead CanWrite CanSeek", BOOL)
FILE_STREAM.new(
    f"path: String, {OPENING}, bufferSize: Int32 = None, isAsync: Boolean = False"
)
FILE_STREAM.property("Name", STRING)
MEMORY_STREAM.new(
    "data: Bytes | Int32 = 0; data: Bytes, isWritable: Boolean;"
    f"data: Bytes, {_PART}, isWritable: Boolean = True"
)
MEMORY_STREAM.method("ToArray", "", BLOB)
MEMORY_STREAM.method("WriteTo", "target: Stream", NULL)
GZIP_STREAM.new(
    "stream: Stream, mode: CompressionMode | CompressionLevel, leaveOpen: Boolean = False"
)

WRITER.inherited_by(STREAM_WRITER, STRING_WRITER)
WRITER.method("Write", f"value: Object, {ITEMS}", formatted(NULL))
WRITER.method("WriteLine", f"value: Object = '', {ITEMS}", formatted(NULL))
WRITER.method("Flush Close", "", NULL)
WRITER.property("NewLine", STRING)
WRITER.property("Encoding", ENCODING.type)
STREAM_WRITER.new(
    "path: String, append: Boolean = False, encoding: Encoding = None,"
    "bufferSize: Int32 = None;"
    "stream: Stream, encoding: Encoding = None, bufferSize: Int32 = None,"
    "leaveOpen: Boolean = False"
)
STREAM_WRITER.property("AutoFlush", BOOL)
STRING_WRITER.new(
    "; provider: IFormatProvider;"
    "builder: StringBuilder, provider: IFormatProvider = None"
)
STRING_WRITER.method("GetStringBuilder", "", BUILDER.type)

READER.inherited_by(STREAM_READER, STRING_READER)
READER.method("Read Peek", "", POSITION)
READER.method("ReadLine", "", MAYBE_STRING)
READER.method("ReadToEnd", "", STRING)
READER.method("Close", "", NULL)
_DECODING = (
    "encoding: Encoding = None, detects: Boolean = True, bufferSize: Int32 = None"
)
STREAM_READER.new(
    f"path: String, {_DECODING}; stream: Stream, {_DECODING}, leaveOpen: Boolean = False;"
    "source: String | Stream, detects: Boolean"
)
STREAM_READER.property("EndOfStream", BOOL)
STREAM_READER.property("CurrentEncoding", ENCODING.type)
STREAM_READER.method("DiscardBufferedData", "", NULL)
STRING_READER.new("text: String")


def _written_by_type(c: Call) -> t.Type:
    c.world.reveal_width(c["value"])
    return NULL


for _type in STREAM_WRITER, STREAM_READER, BINARY_WRITER, BINARY_READER:
    _type.property("BaseStream", STREAM.type)
for _type in BINARY_WRITER, BINARY_READER:
    _type.new("stream: Stream, encoding: Encoding = None, leaveOpen: Boolean = False")
    _type.method("Close", "", NULL)
BINARY_WRITER.method("Write", f"value: Object; value: Bytes, {_PART}", _written_by_type)
BINARY_WRITER.method("Write7BitEncodedInt", "value: Int32", NULL)
BINARY_WRITER.method("Seek", _SEEK, SIZE)
BINARY_WRITER.method("Flush", "", NULL)
BINARY_READER.method("ReadBoolean", "", BOOL)
BINARY_READER.method("ReadByte", "", INT.between(0, 255))
BINARY_READER.method(
    "ReadSByte ReadInt16 ReadUInt16 ReadInt32 Read7BitEncodedInt", "", INT32
)
BINARY_READER.method("ReadUInt32 ReadInt64 ReadUInt64", "", t.LONG)
BINARY_READER.method("ReadSingle ReadDouble", "", t.ANY_FLOAT)
BINARY_READER.method("ReadDecimal", "", t.DECIMAL)
BINARY_READER.method("ReadString ReadChar", "", STRING)
BINARY_READER.method("ReadChars", "count: Int32", STRING)
BINARY_READER.method("ReadBytes", "count: Int32", BLOB)
BINARY_READER.method("Read", f"; buffer: Bytes, {_PART}", POSITION)
BINARY_READER.method("PeekChar", "", POSITION)
