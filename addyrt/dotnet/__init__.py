""".NET's common types in plain Python, and the way to the others and to native code.

Each name loads on first use. Members have snake_case names: `File.read_all_text`.
"""

# ruff: noqa: F403
TYPE_CHECKING = False
if TYPE_CHECKING:
    from addyrt.dotnet._binary_io import *  # noqa: F403
    from addyrt.dotnet._bridge import *  # noqa: F403
    from addyrt.dotnet._collections import *  # noqa: F403
    from addyrt.dotnet._com import *  # noqa: F403
    from addyrt.dotnet._console import *  # noqa: F403
    from addyrt.dotnet._constructors import *  # noqa: F403
    from addyrt.dotnet._context import *  # noqa: F403
    from addyrt.dotnet._convert import *  # noqa: F403
    from addyrt.dotnet._culture_info import *  # noqa: F403
    from addyrt.dotnet._data_columns import *  # noqa: F403
    from addyrt.dotnet._data_rows import *  # noqa: F403
    from addyrt.dotnet._data_table import *  # noqa: F403
    from addyrt.dotnet._date_offsets import *  # noqa: F403
    from addyrt.dotnet._dates import *  # noqa: F403
    from addyrt.dotnet._decimals import *  # noqa: F403
    from addyrt.dotnet._directories import *  # noqa: F403
    from addyrt.dotnet._encoding import *  # noqa: F403
    from addyrt.dotnet._environment import *  # noqa: F403
    from addyrt.dotnet._files import *  # noqa: F403
    from addyrt.dotnet._format_info import *  # noqa: F403
    from addyrt.dotnet._guid import *  # noqa: F403
    from addyrt.dotnet._hashes import *  # noqa: F403
    from addyrt.dotnet._hashtable import *  # noqa: F403
    from addyrt.dotnet._json_document import *  # noqa: F403
    from addyrt.dotnet._json_nodes import *  # noqa: F403
    from addyrt.dotnet._json_writing import *  # noqa: F403
    from addyrt.dotnet._keyboard import *  # noqa: F403
    from addyrt.dotnet._linked_list import *  # noqa: F403
    from addyrt.dotnet._lists import *  # noqa: F403
    from addyrt.dotnet._math import *  # noqa: F403
    from addyrt.dotnet._native import *  # noqa: F403
    from addyrt.dotnet._paths import *  # noqa: F403
    from addyrt.dotnet._priority_queue import *  # noqa: F403
    from addyrt.dotnet._process import *  # noqa: F403
    from addyrt.dotnet._random import *  # noqa: F403
    from addyrt.dotnet._regex import *  # noqa: F403
    from addyrt.dotnet._regex_matches import *  # noqa: F403
    from addyrt.dotnet._resource import *  # noqa: F403
    from addyrt.dotnet._start_info import *  # noqa: F403
    from addyrt.dotnet._streams import *  # noqa: F403
    from addyrt.dotnet._string_builder import *  # noqa: F403
    from addyrt.dotnet._strings import *  # noqa: F403
    from addyrt.dotnet._text_info import *  # noqa: F403
    from addyrt.dotnet._text_io import *  # noqa: F403
    from addyrt.dotnet._thread import *  # noqa: F403
    from addyrt.dotnet._uri import *  # noqa: F403
    from addyrt.dotnet._version import *  # noqa: F403
    from addyrt.dotnet._web_utility import *  # noqa: F403
    from addyrt.dotnet._xml_document import *  # noqa: F403
    from addyrt.dotnet._xml_linq import *  # noqa: F403
    from addyrt.dotnet._xml_linq_nodes import *  # noqa: F403
    from addyrt.dotnet._xml_names import *  # noqa: F403
    from addyrt.dotnet._xml_nodes import *  # noqa: F403
    from addyrt.dotnet._zip_archive import *  # noqa: F403
    from addyrt.dotnet._zip_files import *  # noqa: F403

# The `__all__` of each module.
_EXPORTS = {
    "_binary_io": "BinaryReader BinaryWriter",
    "_bridge": "clr_type",
    "_collections": "Enumerable KeyValuePair SortedDictionary SortedSet",
    "_com": "com_type",
    "_console": "Console",
    "_constructors": "new_list new_map new_queue new_set new_stack new_tuple",
    "_context": "ScriptContext script_context",
    "_convert": "BitConverter Boolean Byte Convert Double Int16 Int32 Int64 Single",
    "_culture_info": "CultureInfo",
    "_data_columns": "DBNull DataColumn DataColumnCollection column_type",
    "_data_rows": "DataRow DataRowCollection",
    "_data_table": "DataRowView DataSet DataTable DataTableCollection DataView",
    "_date_offsets": "DateTimeOffset",
    "_dates": "DateTime Stopwatch TimeSpan",
    "_decimals": "Decimals",
    "_directories": "Directory DirectoryInfo FileInfo FileSystemInfo",
    "_encoding": (
        "ASCIIEncoding CodePagesEncodingProvider Encoding UTF8Encoding UnicodeEncoding"
    ),
    "_environment": "Environment OSPlatform OperatingSystem RuntimeInformation",
    "_files": "File FileLines",
    "_format_info": "DateTimeFormatInfo NumberFormatInfo",
    "_guid": "Guid IntPtr",
    "_hashes": (
        "HMAC HMACMD5 HMACSHA1 HMACSHA256 HMACSHA384 HMACSHA512 HashAlgorithm MD5 SHA1 "
        "SHA256 SHA384 SHA512"
    ),
    "_hashtable": "Hashtable",
    "_json_document": "JsonDocument JsonDocumentOptions JsonElement JsonProperty",
    "_json_nodes": "JsonNode",
    "_json_writing": (
        "JsonSerializer JsonSerializerOptions JsonWriterOptions Utf8JsonWriter"
    ),
    "_keyboard": "ConsoleKeyInfo",
    "_linked_list": "LinkedList LinkedListNode",
    "_lists": "ArrayList ObjectSortedList SortedList",
    "_math": "Math",
    "_native": "extern",
    "_paths": "Path",
    "_priority_queue": "PriorityQueue",
    "_process": "Process",
    "_random": "Random RandomNumberGenerator",
    "_regex": (
        "Regex regex_is_match regex_match regex_matches regex_replace regex_split"
    ),
    "_regex_matches": "Capture Group GroupCollection Match",
    "_resource": "Resource RuntimeType",
    "_start_info": "ArgumentList ProcessStartInfo VariableTable",
    "_streams": "FileStream MemoryStream Stream",
    "_string_builder": "StringBuilder",
    "_strings": "Char String StringComparer",
    "_text_info": "GregorianCalendar TextInfo",
    "_text_io": (
        "StreamReader StreamWriter StringReader StringWriter TextReader TextWriter"
    ),
    "_thread": "Thread",
    "_uri": "Uri UriBuilder",
    "_version": "Version",
    "_web_utility": "HttpUtility WebUtility",
    "_xml_document": "NameTable XmlDocument XmlNamespaceManager",
    "_xml_linq": "XContainer XDocument XElement",
    "_xml_linq_nodes": "XAttribute XCData XComment XNode XText",
    "_xml_names": "XDeclaration XName XNamespace",
    "_xml_nodes": "XmlAttributeCollection XmlNode XmlNodeList",
    "_zip_archive": "ZipArchive ZipArchiveEntry ZipEntries",
    "_zip_files": "GZipStream ZipFile ZipFileExtensions",
}

if not TYPE_CHECKING:
    from addyrt._lazy import export_lazily as _export_lazily

    _export_lazily(globals(), _EXPORTS)
