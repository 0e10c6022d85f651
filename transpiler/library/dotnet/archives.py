"""Zip files."""

from transpiler.library.dotnet.building import SIZE, DotnetType, enum
from transpiler.library.dotnet.streams import STREAM
from transpiler.library.dotnet.times import OFFSET
from transpiler.library.rows import Effect
from transpiler.types.lattice import COUNT, NULL, STRING

ZIP_FILE = DotnetType("IO::Compression::ZipFile", Effect.OUTSIDE)
EXTENSIONS = DotnetType("IO::Compression::ZipFileExtensions", Effect.OUTSIDE)
ARCHIVE = DotnetType("IO::Compression::ZipArchive", Effect.OUTSIDE)
ENTRY = DotnetType("IO::Compression::ZipArchiveEntry", Effect.OUTSIDE, has_text=True)
ENTRIES = DotnetType("IO::Compression::ZipEntries", Effect.OUTSIDE)
TYPES = [
    *(ZIP_FILE, EXTENSIONS, ARCHIVE, ENTRY, ENTRIES),
    enum("IO::Compression::ZipArchiveMode", "Read Create Update"),
    enum("IO::Compression::CompressionMode", "Decompress Compress"),
    enum(
        "IO::Compression::CompressionLevel",
        "Optimal Fastest NoCompression SmallestSize",
    ),
]

_LEVEL = "level: CompressionLevel = 'Optimal'"
_OVERWRITE = "overwrite: Boolean = False"
_UNZIPPING = "source: String | Stream, folder: String"

ZIP_FILE.static(
    "CreateFromDirectory",
    f"folder: String, target: String | Stream, {_LEVEL}, withFolder: Boolean = False",
    NULL,
)
ZIP_FILE.static(
    "ExtractToDirectory",
    f"{_UNZIPPING}, {_OVERWRITE}; {_UNZIPPING}, encoding: Encoding, {_OVERWRITE}",
    NULL,
)
ZIP_FILE.static(
    "Open",
    "path: String, mode: ZipArchiveMode, encoding: Encoding = None",
    ARCHIVE.type,
)
ZIP_FILE.static("OpenRead", "path: String", ARCHIVE.type)
EXTENSIONS.static(
    "CreateEntryFromFile",
    f"archive: ZipArchive, path: String, name: String, {_LEVEL}",
    ENTRY.type,
)
EXTENSIONS.static(
    "ExtractToFile", f"entry: ZipArchiveEntry, path: String, {_OVERWRITE}", NULL
)
EXTENSIONS.static(
    "ExtractToDirectory", f"archive: ZipArchive, folder: String, {_OVERWRITE}", NULL
)

ARCHIVE.new(
    "stream: Stream, mode: ZipArchiveMode = 'Read', leaveOpen: Boolean = False,"
    "encoding: Encoding = None"
)
ARCHIVE.property("Mode", STRING)
ARCHIVE.property("Entries", ENTRIES.type)
ARCHIVE.method("GetEntry", "name: String", ENTRY.type | NULL)
ARCHIVE.method("CreateEntry", f"name: String, {_LEVEL}", ENTRY.type)
ENTRY.property("Name FullName", STRING)
ENTRY.property("Length CompressedLength", SIZE)
ENTRY.property("LastWriteTime", OFFSET.type)
ENTRY.method("Open", "", STREAM.type)
ENTRY.method("Delete", "", NULL)
ENTRIES.property("Count", COUNT)
ENTRIES.yields(ENTRY.type)
ENTRIES.indexer(ENTRY.type)
