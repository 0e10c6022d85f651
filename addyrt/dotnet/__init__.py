""".NET's common types in plain Python, and the way to the others and to native code.

Each name loads on first use. Members have snake_case names: `File.read_all_text`.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from addyrt.dotnet._bridge import *  # noqa: F403
    from addyrt.dotnet._collections import *  # noqa: F403
    from addyrt.dotnet._com import *  # noqa: F403
    from addyrt.dotnet._console import *  # noqa: F403
    from addyrt.dotnet._constructors import *  # noqa: F403
    from addyrt.dotnet._context import *  # noqa: F403
    from addyrt.dotnet._convert import *  # noqa: F403
    from addyrt.dotnet._culture_info import *  # noqa: F403
    from addyrt.dotnet._dates import *  # noqa: F403
    from addyrt.dotnet._directories import *  # noqa: F403
    from addyrt.dotnet._encoding import *  # noqa: F403
    from addyrt.dotnet._environment import *  # noqa: F403
    from addyrt.dotnet._files import *  # noqa: F403
    from addyrt.dotnet._format_info import *  # noqa: F403
    from addyrt.dotnet._guid import *  # noqa: F403
    from addyrt.dotnet._keyboard import *  # noqa: F403
    from addyrt.dotnet._linked_list import *  # noqa: F403
    from addyrt.dotnet._math import *  # noqa: F403
    from addyrt.dotnet._native import *  # noqa: F403
    from addyrt.dotnet._paths import *  # noqa: F403
    from addyrt.dotnet._priority_queue import *  # noqa: F403
    from addyrt.dotnet._process import *  # noqa: F403
    from addyrt.dotnet._resource import *  # noqa: F403
    from addyrt.dotnet._streams import *  # noqa: F403
    from addyrt.dotnet._string_builder import *  # noqa: F403
    from addyrt.dotnet._strings import *  # noqa: F403
    from addyrt.dotnet._text_info import *  # noqa: F403
    from addyrt.dotnet._text_io import *  # noqa: F403
    from addyrt.dotnet._thread import *  # noqa: F403

# The `__all__` of each module.
_EXPORTS = {
    "_bridge": "clr_type",
    "_collections": "Enumerable KeyValuePair SortedDictionary SortedSet",
    "_com": "com_type",
    "_console": "Console",
    "_constructors": "new_list new_map new_queue new_set new_stack new_tuple",
    "_context": "ScriptContext script_context",
    "_convert": "BitConverter Boolean Convert Double Int32 Int64",
    "_culture_info": "CultureInfo",
    "_dates": "DateTime Stopwatch TimeSpan",
    "_directories": "Directory DirectoryInfo FileInfo",
    "_encoding": "Encoding UTF8Encoding",
    "_environment": (
        "Environment Hashtable OSPlatform OperatingSystem RuntimeInformation"
    ),
    "_files": "File FileLines",
    "_format_info": "DateTimeFormatInfo NumberFormatInfo",
    "_guid": "Guid IntPtr",
    "_keyboard": "ConsoleKeyInfo",
    "_linked_list": "LinkedList LinkedListNode",
    "_math": "Math",
    "_native": "extern",
    "_paths": "Path",
    "_priority_queue": "PriorityQueue",
    "_process": "Process ProcessStartInfo",
    "_resource": "Resource RuntimeType",
    "_streams": "FileStream MemoryStream Stream",
    "_string_builder": "StringBuilder",
    "_strings": "Char String",
    "_text_info": "GregorianCalendar TextInfo",
    "_text_io": (
        "StreamReader StreamWriter StringReader StringWriter TextReader TextWriter"
    ),
    "_thread": "Thread",
}

if not TYPE_CHECKING:
    from addyrt._lazy import export_lazily as _export_lazily

    _export_lazily(globals(), _EXPORTS)
