"""What would fail at run time is a warning when converting, and nothing else is."""

import pytest

from tests.language.support import run, translation

IMPORTS = (
    "import System; import System::IO; import System::Text; import System::Xml;"
    "import System::Data; import System::Text::RegularExpressions;"
    "import System::Security::Cryptography; sb = new StringBuilder();\n"
)
# Each script with the code, the column and some words of its one warning.
WARNED = {
    "sb.Apend(1);": ("A530", 1, "`Append`"),
    "x = sb.MaxCapacity;": ("A530", 5, "`StringBuilder`"),
    "sb.Length();": ("A530", 1, "is a property"),
    "x = sb.Clear;": ("A530", 5, "is a method"),
    "foreach (m in Regex::Matches('a', 'b')) x = m.Group;": ("A530", 45, "`Groups`"),
    "function f(x) => x.Frobnicate();": ("A530", 18, "no supported .NET type"),
    "x = new UriBuilder() { Hots = 'a' };": ("A530", 24, "`Host`"),
    "sb.Remove(1);": ("A531", 1, "(Int32, Int32)"),
    "x = new Version(1, 2, 3, 4, 5);": ("A531", 5, "new Version(int"),
    "x = Math::Round(1.5, 1, 'Upward');": ("A531", 5, "'Upward'"),
    "x = Int32::Parse('1', sb);": ("A531", 5, "StringBuilder"),
    "x = Regex::IsMatch(new Random(), 'a');": ("A531", 5, "Random"),
    "x = new Version('1.2'); x.Major = 2;": ("A532", 25, "`Major`"),
    "Math::PI = 3;": ("A532", 1, "`Math::PI`"),
    "Environment::MachineName = 'a';": ("A532", 1, "MachineName"),
    "x = sb.length;": ("A102", 5, "capital letter"),
    "sb.text = 1;": ("A102", 1, "capital letter"),
}
QUIET = [
    "Console::ForegroundColor = 'Red'; Environment::CurrentDirectory = '.';",
    "Globalization::CultureInfo::CurrentCulture = new Globalization::CultureInfo('');",
    "x = Math::Round(1.5, 'AwayFromZero') + Math::Sqrt('6.25');",
    "x = Regex::IsMatch(sb, 'a', 'IgnoreCase, Multiline');",
    "x = String::Format(null, '{0}', 1); args = [1, 2]; sb.Remove(..args);",
    "x = rand() < 0.5 ? sb : new Random(); x.Next();",
    "class A { public function Frobnicate() => 1; } function f(x) => x.Frobnicate();",
    "sb.Length = 0; sb.dispose(); x = sb.toString() + sb.type.name + sb.GetHashCode();",
]


def warnings(script):
    notes = translation(IMPORTS + script).diagnostics
    return [note for note in notes if note.code.startswith("A")]


def python(script):
    return translation(IMPORTS + script).modules[0].code


@pytest.mark.parametrize("script", WARNED)
def test_warned(script):
    code, column, words = WARNED[script]
    [note] = warnings(script)
    assert (note.code, note.line, note.column) == (code, 2, column)
    assert words in note.message + note.fix


@pytest.mark.parametrize("script", QUIET)
def test_quiet(script):
    assert warnings(script) == []


@pytest.mark.parametrize(
    ("use", "error"),
    [
        ("sb.length", "InvalidOperationException"),
        ("sb.length = 0", "InvalidOperationException"),
        ("sb.append(1)", "MissingMethodException"),
        ("sb.clear()", "MissingMethodException"),
        ("foreach (x in ['a', sb]) x.length", "InvalidOperationException"),
    ],
)
def test_a_python_spelling_fails(use, error):
    assert run(f"{IMPORTS}try {{ {use}; }} catch (e) {{ print(e.name); }}") == error


@pytest.mark.parametrize(
    ("name", "code", "library"),
    [
        ("System::Windows::Forms::Form", "A104", "`tkinter`"),
        ("System::Data::SqlClient::SqlConnection", "A104", "`pyodbc`"),
        ("Net::Mail::SmtpClient", "A104", "`smtplib`"),
        ("Excel::Application", "A105", "`openpyxl`"),
        ("Microsoft::XMLDOM", "A105", "ElementTree"),
    ],
)
def test_a_bridged_type_names_its_python_library(name, code, library):
    [note] = warnings(f"x = new {name}();")
    assert note.code == code
    assert library in note.fix


def test_a_stand_in_cannot_cross_the_bridge():
    notes = warnings(
        "x = new Net::Sockets::TcpClient(sb, new Uri('http://localhost'));"
    )
    assert [note.code for note in notes] == ["A104", "A533"]


def test_a_table_stays_real_beside_a_database_driver():
    table = "t = new DataTable(); t.Columns.Add('a', Type::GetType('System.Int32'));"
    assert "clr_type" not in python(table)
    code = python(f"{table} new SqlClient::SqlDataAdapter().Fill(t);")
    assert 'clr_type("System.Data.DataTable")' in code
    assert 'clr_type("System.Type")' in code
    assert 'clr_type("System.Data.DataTable")' in python(f"{table} t.WriteXml('a');")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("Regex::IsMatch(s, '^a', 'IgnoreCase')", 're.search("^a", s, re.IGNORECASE)'),
        ("Regex::Replace(s, '(a)+', '<$1>')", 're.sub("(a)+", r"<\\1>", s)'),
        ("Regex::Split(s, ',')", 's.split(",")'),
        ("Regex::IsMatch(s, s)", "Regex(s).is_match(s)"),
        ("SHA1::Create().ComputeHash(Encoding::UTF8.GetBytes(s))", "hashlib.sha1("),
        ("Uri::EscapeDataString(s)", 'quote(s, safe="")'),
        ("DateTime::Now.year", "datetime.now()"),
        ("DateTime::Now.toString('o')", "DateTime.now()"),
    ],
)
def test_the_standard_library_is_used_where_it_means_the_same(expression, expected):
    assert expected in python(f"s = sb.ToString(); x = {expression}; println([x]);")
