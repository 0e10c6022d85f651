"""The console, the environment and `__context`."""

from addyrt.dotnet._special_folders import SPECIAL_FOLDERS
from transpiler.library.dotnet.building import (
    INT32,
    MAYBE_STRING,
    SIZE,
    DotnetType,
    enum,
    list_of,
    only,
)
from transpiler.library.dotnet.collections import HASHTABLE
from transpiler.library.dotnet.encodings import ENCODING
from transpiler.library.dotnet.patterns import ITEMS, formatted, printed_argument
from transpiler.library.dotnet.streams import READER, STREAM, WRITER
from transpiler.library.dotnet.text import VERSION
from transpiler.library.rows import Call, Effect, Form, Role, Row
from transpiler.types.lattice import ANY, BOOL, COUNT, INT, NULL, POSITION, STRING

CONSOLE = DotnetType("Console", Effect.OUTSIDE)
KEY = DotnetType("ConsoleKeyInfo")
ENVIRONMENT = DotnetType("Environment", Effect.OUTSIDE)
SYSTEM = DotnetType("OperatingSystem", has_text=True)
PLATFORM = DotnetType("Runtime::InteropServices::OSPlatform", has_text=True)
RUNTIME = DotnetType("Runtime::InteropServices::RuntimeInformation")
RUNTIME_TYPE = DotnetType("RuntimeType", has_text=True)
_CONTEXT = DotnetType("ScriptContext", Effect.OUTSIDE)

_NAMED_KEYS = """None Backspace Tab Enter Escape Spacebar PageUp PageDown End Home
    LeftArrow UpArrow RightArrow DownArrow Insert Delete Multiply Add Subtract Divide
    OemComma OemPeriod A B C D E F G H I J K L M N O P Q R S T U V W X Y Z
    D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12"""
TYPES = [
    *(CONSOLE, KEY, ENVIRONMENT, SYSTEM, PLATFORM, RUNTIME, RUNTIME_TYPE),
    enum("ConsoleKey", _NAMED_KEYS),
    enum("ConsoleModifiers", "None Alt Shift Control"),
    enum(
        "ConsoleColor",
        "Black DarkBlue DarkGreen DarkCyan DarkRed DarkMagenta DarkYellow Gray "
        "DarkGray Blue Green Cyan Red Magenta Yellow White",
    ),
    enum("EnvironmentVariableTarget", "Process User Machine"),
    enum("PlatformID", "Win32NT Unix MacOSX"),
    enum("Runtime::InteropServices::Architecture", "X86 X64 Arm Arm64"),
]
# A script cannot name a nested type, so it gives a member of these as a string.
enum("Environment::SpecialFolder", " ".join(SPECIAL_FOLDERS))
enum("Environment::SpecialFolderOption", "None Create DoNotVerify")


def _printing(keywords: str) -> Form:
    def template(c: Call) -> str | None:
        argument = printed_argument(c)
        return argument and f"print({argument}{keywords})"

    return Form(template)


CONSOLE.static(
    "Write", f"value: Object, {ITEMS}", formatted(NULL), _printing(", end=''")
)
CONSOLE.static(
    "WriteLine",
    f"value: Object = '', {ITEMS}",
    formatted(NULL),
    Form("print()", when=only()),
    _printing(""),
)
CONSOLE.static("Read", "", POSITION)
CONSOLE.static("ReadLine", "", MAYBE_STRING)
CONSOLE.static("ReadKey", "intercept: Boolean = False", KEY.type)
CONSOLE.static("ResetColor Clear", "", NULL)
CONSOLE.static("Beep", "; hertz: Int32, milliseconds: Int32", NULL)
CONSOLE.static("SetCursorPosition", "left: Int32, top: Int32", NULL)
CONSOLE.static("SetWindowSize", "width: Int32, height: Int32", NULL)
CONSOLE.static("GetCursorPosition", "", lambda c: c.world.new_tuple([COUNT, COUNT]))
CONSOLE.static(
    "OpenStandardInput OpenStandardOutput OpenStandardError", "", STREAM.type
)
CONSOLE.constant("Out Error", WRITER.type)
CONSOLE.constant("In", READER.type, "dotnet.Console.in_")
CONSOLE.constant("InputEncoding OutputEncoding", ENCODING.type)
CONSOLE.constant("ForegroundColor BackgroundColor Title", STRING)
CONSOLE.constant("CursorLeft CursorTop WindowWidth WindowHeight", COUNT)
CONSOLE.constant("BufferWidth BufferHeight", COUNT)
CONSOLE.constant("KeyAvailable CursorVisible", BOOL)
for _name, _stream in ("Input", "stdin"), ("Output", "stdout"), ("Error", "stderr"):
    CONSOLE.constant(f"Is{_name}Redirected", BOOL, f"not sys.{_stream}.isatty()")
KEY.property("KeyChar Key Modifiers", STRING)

_TARGET = "target: EnvironmentVariableTarget = 'Process'"
ENVIRONMENT.static(
    "GetEnvironmentVariable",
    f"name: String, {_TARGET}",
    MAYBE_STRING,
    Form("os.environ.get(name)", STRING, when=only("name")),
)
ENVIRONMENT.static(
    "SetEnvironmentVariable", f"name: String, value: String, {_TARGET}", NULL
)
ENVIRONMENT.static("GetEnvironmentVariables", _TARGET, HASHTABLE.type)
ENVIRONMENT.static("ExpandEnvironmentVariables", "text: String", STRING)
ENVIRONMENT.static(
    "GetFolderPath",
    "folder: SpecialFolder, option: SpecialFolderOption = 'None'",
    STRING,
)
ENVIRONMENT.static(
    "GetLogicalDrives",
    "",
    list_of(STRING),
    fallback="dotnet.Directory.get_logical_drives",
)
ENVIRONMENT.static(
    "Exit",
    "status: Int32",
    NULL,
    Form("sys.exit(status)", INT),
    fallback="exit_program",
)
ENVIRONMENT.constant("NewLine", STRING, "os.linesep", Effect.NONE)
ENVIRONMENT.constant("TickCount", INT32)
ENVIRONMENT.constant("TickCount64", SIZE)
ENVIRONMENT.constant("OSVersion", SYSTEM.type, "dotnet.OperatingSystem()")
ENVIRONMENT.constant("CurrentDirectory SystemDirectory", STRING)
ENVIRONMENT.constant("MachineName UserName UserDomainName", STRING)
ENVIRONMENT.constant("ProcessId", COUNT, "os.getpid()")
ENVIRONMENT.constant("ProcessorCount", COUNT, "os.cpu_count() or 1")
ENVIRONMENT.constant("Is64BitProcess", BOOL, "sys.maxsize > 2**32", Effect.NONE)
ENVIRONMENT.constant("Is64BitOperatingSystem", BOOL)

SYSTEM.property("Platform VersionString", STRING)
SYSTEM.property("Version", VERSION.type)
for _name, _test in (
    ("IsWindows", "sys.platform == 'win32'"),
    ("IsLinux", "sys.platform == 'linux'"),
    ("IsMacOS", "sys.platform == 'darwin'"),
    ("IsFreeBSD", "sys.platform.startswith('freebsd')"),
):
    SYSTEM.static(_name, "", BOOL, Form(_test))
SYSTEM.static(
    "IsOSPlatform", "name: String", BOOL, fallback=f"{RUNTIME.python}.is_os_platform"
)
PLATFORM.instances("Linux Windows OSX FreeBSD")
PLATFORM.static("Create", "name: String", PLATFORM.type, fallback=PLATFORM.python)
RUNTIME.static("IsOSPlatform", "platform: OSPlatform", BOOL)
RUNTIME.constant("OSDescription OSArchitecture", STRING)

RUNTIME_TYPE.property("Name FullName Namespace", STRING)

_CONTEXT.method("AddImportPath RemoveImportPath", "path: String", NULL)
_CONTEXT.method("AddReference RemoveReference", "assembly: Object", NULL)
_CONTEXT.method("LoadAssembly", "name: String", ANY)
_CONTEXT.property("ImportPaths", list_of(STRING))
CONTEXT_ROWS = [
    Row(Role.CONSTANT, "__context", "", _CONTEXT.type, "dotnet.script_context"),
    *_CONTEXT.rows,
]
