"""Other programs."""

from transpiler.library.dotnet.building import INT32, MAYBE_STRING, DotnetType, enum
from transpiler.library.dotnet.encodings import ENCODING
from transpiler.library.dotnet.streams import STREAM_READER, STREAM_WRITER
from transpiler.library.rows import Call, Effect
from transpiler.types.lattice import BOOL, COUNT, DATE, NULL, STRING, Type

PROCESS = DotnetType("Diagnostics::Process", Effect.OUTSIDE)
START_INFO = DotnetType("Diagnostics::ProcessStartInfo", Effect.OUTSIDE)
WORDS = DotnetType("Diagnostics::ArgumentList", Effect.OUTSIDE)
VARIABLES = DotnetType("Diagnostics::VariableTable", Effect.OUTSIDE)
TYPES = [
    *(PROCESS, START_INFO, WORDS, VARIABLES),
    enum("Diagnostics::ProcessWindowStyle", "Normal Hidden Minimized Maximized"),
]


def _started(c: Call) -> Type:
    """Windows' shell may pass a document to a program that is running already."""
    return PROCESS.type if c["program"].within(STRING) else PROCESS.type | NULL


PROCESS.new("")
PROCESS.static(
    "Start",
    "program: String, arguments: String = ''; program: ProcessStartInfo",
    _started,
)
PROCESS.method("Start", "", BOOL)
PROCESS.method("WaitForExit", "limit: Int32 | TimeSpan = None", BOOL | NULL)
PROCESS.method("Kill", "withDescendants: Boolean = False", NULL)
PROCESS.method("Close", "", NULL)
PROCESS.property("StartInfo", START_INFO.type)
PROCESS.property("Id ExitCode", INT32)
PROCESS.property("ProcessName", STRING)
PROCESS.property("StartTime", DATE)
PROCESS.property("HasExited", BOOL)
PROCESS.property("StandardInput", STREAM_WRITER.type)
PROCESS.property("StandardOutput StandardError", STREAM_READER.type)

START_INFO.new("fileName: String = '', arguments: String = ''")
START_INFO.property("FileName Arguments WorkingDirectory Verb WindowStyle", STRING)
START_INFO.property("UseShellExecute CreateNoWindow", BOOL)
for _stream in "Input", "Output", "Error":
    START_INFO.property(f"RedirectStandard{_stream}", BOOL)
    START_INFO.property(f"Standard{_stream}Encoding", ENCODING.type | NULL)
START_INFO.property("ArgumentList", WORDS.type)
START_INFO.property("Environment EnvironmentVariables", VARIABLES.type)

WORDS.method("Add", "word: String", NULL)
WORDS.method("Clear", "", NULL)
WORDS.property("Count", COUNT)
WORDS.yields(STRING)
VARIABLES.method("Add", "name: String, value: String", NULL)
VARIABLES.method("ContainsKey Remove", "name: String", BOOL)
VARIABLES.method("Clear", "", NULL)
VARIABLES.yields(STRING, STRING)
VARIABLES.indexer(MAYBE_STRING)
