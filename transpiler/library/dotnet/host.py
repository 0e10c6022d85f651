"""The console, the environment, other programs and `__context`."""

from transpiler.library.dotnet.building import (
    INT32,
    MAYBE_STRING,
    DotnetType,
    enum,
    list_of,
    only,
)
from transpiler.library.dotnet.files import READER, STREAM_READER, WRITER
from transpiler.library.dotnet.patterns import ITEMS, formatted, printed_argument
from transpiler.library.rows import Call, Effect, Form, Role, Row
from transpiler.types.lattice import ANY, BOOL, COUNT, INT, NULL, POSITION, STRING

CONSOLE = DotnetType("Console", Effect.OUTSIDE)
KEY = DotnetType("ConsoleKeyInfo")
ENVIRONMENT = DotnetType("Environment", Effect.OUTSIDE)
VARIABLES = DotnetType("Collections::Hashtable")
SYSTEM = DotnetType("OperatingSystem")
PLATFORM = DotnetType("Runtime::InteropServices::OSPlatform")
RUNTIME = DotnetType("Runtime::InteropServices::RuntimeInformation")
PROCESS = DotnetType("Diagnostics::Process", Effect.OUTSIDE)
START_INFO = DotnetType("Diagnostics::ProcessStartInfo")
RUNTIME_TYPE = DotnetType("RuntimeType")
_CONTEXT = DotnetType("ScriptContext", Effect.OUTSIDE)

_NAMED_KEYS = """None Backspace Tab Enter Escape Spacebar PageUp PageDown End Home
    LeftArrow UpArrow RightArrow DownArrow Insert Delete Multiply Add Subtract Divide
    OemComma OemPeriod A B C D E F G H I J K L M N O P Q R S T U V W X Y Z
    D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12"""
TYPES = [
    *(CONSOLE, KEY, ENVIRONMENT, VARIABLES, SYSTEM, PLATFORM, RUNTIME),
    *(PROCESS, START_INFO, RUNTIME_TYPE),
    enum("ConsoleKey", _NAMED_KEYS),
    enum("ConsoleModifiers", "None Alt Shift Control"),
    enum(
        "ConsoleColor",
        "Black DarkBlue DarkGreen DarkCyan DarkRed DarkMagenta DarkYellow Gray "
        "DarkGray Blue Green Cyan Red Magenta Yellow White",
    ),
]


def _printing(keywords: str) -> Form:
    def template(c: Call) -> str | None:
        argument = printed_argument(c)
        return argument and f"print({argument}{keywords})"

    return Form(template)


CONSOLE.static("Write", f"value, {ITEMS}", formatted(NULL), _printing(", end=''"))
CONSOLE.static(
    "WriteLine",
    f"value='', {ITEMS}",
    formatted(NULL),
    Form("print()", when=only()),
    _printing(""),
)
CONSOLE.static("Read", "", POSITION)
CONSOLE.static("ReadLine", "", MAYBE_STRING)
CONSOLE.static("ReadKey", "intercept=False", KEY.type)
CONSOLE.static("ResetColor Clear Beep", "", NULL)
CONSOLE.static("SetCursorPosition", "left, top", NULL)
CONSOLE.constant("Out Error", WRITER.type)
CONSOLE.constant("In", READER.type, "dotnet.Console.in_")
CONSOLE.constant("ForegroundColor BackgroundColor", STRING)
CONSOLE.constant("CursorLeft CursorTop WindowWidth WindowHeight", COUNT)
CONSOLE.constant("KeyAvailable", BOOL)
CONSOLE.constant("IsInputRedirected", BOOL, "not sys.stdin.isatty()")
CONSOLE.constant("IsOutputRedirected", BOOL, "not sys.stdout.isatty()")
KEY.property("KeyChar Key Modifiers", STRING)

ENVIRONMENT.static(
    "GetEnvironmentVariable", "name", MAYBE_STRING, Form("os.environ.get(name)", STRING)
)
ENVIRONMENT.static("SetEnvironmentVariable", "name, value", NULL)
ENVIRONMENT.static("GetEnvironmentVariables", "", VARIABLES.type)
ENVIRONMENT.static("ExpandEnvironmentVariables GetFolderPath", "text", STRING)
ENVIRONMENT.static(
    "Exit", "status", NULL, Form("sys.exit(status)", INT), fallback="exit_program"
)
ENVIRONMENT.constant("NewLine", STRING, "os.linesep", Effect.NONE)
ENVIRONMENT.constant("TickCount", INT32)
ENVIRONMENT.constant("OSVersion", SYSTEM.type, "dotnet.OperatingSystem()")
ENVIRONMENT.constant("CurrentDirectory MachineName UserName", STRING)
ENVIRONMENT.constant("ProcessId", COUNT, "os.getpid()")
ENVIRONMENT.constant("ProcessorCount", COUNT, "os.cpu_count() or 1")
VARIABLES.property("Count", COUNT)
VARIABLES.method("ContainsKey Contains", "key", BOOL)
SYSTEM.property("Platform VersionString", STRING)

PLATFORM.instances("Linux Windows OSX FreeBSD")
PLATFORM.static("Create", "name", PLATFORM.type, fallback=PLATFORM.python)
RUNTIME.static("IsOSPlatform", "platform", BOOL)

PROCESS.static("Start", "program, arguments=''", PROCESS.type)
PROCESS.method("WaitForExit", "milliseconds=None", BOOL | NULL)
PROCESS.method("Kill", "", NULL)
PROCESS.property("Id ExitCode", INT32)
PROCESS.property("HasExited", BOOL)
PROCESS.property("StandardOutput StandardError", STREAM_READER.type)
START_INFO.new("fileName='', arguments=''")
START_INFO.property("FileName Arguments WorkingDirectory", STRING)
START_INFO.property("UseShellExecute CreateNoWindow", BOOL)
START_INFO.property("RedirectStandardOutput RedirectStandardError", BOOL)

RUNTIME_TYPE.property("Name FullName Namespace", STRING)

_CONTEXT.method("AddImportPath RemoveImportPath", "path", NULL)
_CONTEXT.method("AddReference RemoveReference", "assembly", NULL)
_CONTEXT.method("LoadAssembly", "name", ANY)
_CONTEXT.property("ImportPaths", list_of(STRING))
CONTEXT_ROWS = [
    Row(Role.CONSTANT, "__context", "", _CONTEXT.type, "dotnet.script_context"),
    *_CONTEXT.rows,
]
