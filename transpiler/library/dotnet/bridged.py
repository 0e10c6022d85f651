"""What stays on the bridge: where to move it, and what it takes along."""

import re
from typing import Final, NamedTuple

# (A pattern for the end of a type's dotted name or its namespace, what Python has.)
_DOTNET: Final = (
    (r"Windows\.Forms|System\.Windows", "`tkinter` or `PySide6`"),
    (r"Bitmap|Image|Graphics", "`Pillow`"),
    (r"Drawing", "`tkinter` or `PySide6`"),
    (r"SQLite|Sqlite", "`sqlite3`"),
    (r"MySql", "`PyMySQL`"),
    (r"Npgsql", "`psycopg`"),
    (r"Oracle", "`oracledb`"),
    (r"Firebird", "`firebird-driver`"),
    (r"SqlClient|OleDb|Odbc|\bSql[A-Z]|Data\.Common", "`pyodbc`"),
    (r"Interop\.Excel|ClosedXML|OfficeOpenXml", "`openpyxl`"),
    (r"Interop\.Word", "`python-docx`"),
    (r"\bMail|Smtp", "`smtplib` and `email`"),
    (r"\bFtp", "`ftplib`"),
    (r"Http|WebClient|WebRequest", "`urllib.request` or `httpx`"),
    (r"IPAddress", "`ipaddress`"),
    (r"\bPing\b", "`icmplib`"),
    (r"Socket|\bDns\b|TcpClient|UdpClient", "`socket`"),
    (r"Rfc2898", "`hashlib.pbkdf2_hmac`"),
    (r"Cryptography", "`cryptography`"),
    (r"GZip|Deflate|ZLib", "`gzip` and `zlib`"),
    (r"Compression", "`zipfile`"),
    (r"Formats\.Tar", "`tarfile`"),
    (r"Xsl|Xml\.Schema", "`lxml`"),
    (r"Xml", "`xml.etree.ElementTree`"),
    (r"Json|JavaScriptEncoder", "`json`"),
    (r"TextFieldParser|Csv", "`csv`"),
    (r"Registry", "`winreg`"),
    (r"EventLog", "`logging.handlers.NTEventLogHandler`"),
    (r"Diagnostics\.(Trace|Debug)\b", "`logging`"),
    (r"DirectoryServices", "`ldap3`"),
    (r"Management", "`wmi`"),
    (
        r"ServiceProcess|PerformanceCounter|Diagnostics\.Process|NetworkInformation",
        "`psutil`",
    ),
    (r"FileSystemWatcher", "`watchdog`"),
    (r"DriveInfo", "`shutil.disk_usage`"),
    (r"SerialPort", "`pyserial`"),
    (r"Configuration", "`configparser` or `tomllib`"),
    (r"TimeZone", "`zoneinfo`"),
    (r"DateOnly|TimeOnly|DateTime|TimeSpan", "`datetime`"),
    (r"Threading|Timers", "`threading` and `concurrent.futures`"),
    (r"RegularExpressions", "`re`"),
    (r"BigInteger", "`int`"),
    (r"Linq|\bArray\b", "comprehensions and `itertools`"),
    (r"Collections", "`collections`"),
    (r"System\.Data", "`pandas` or `sqlite3`"),
    (r"System\.IO", "`pathlib`, `shutil` and `io`"),
    (r"System\.Math", "`math`"),
    (r"Reflection|Activator|System\.Type", "`importlib` and `inspect`"),
)
_COM: Final = (
    (r"^Excel\.", "`openpyxl`"),
    (r"^Word\.", "`python-docx`"),
    (r"^PowerPoint\.", "`python-pptx`"),
    (r"^(Outlook|CDO)\.", "`smtplib` and `email`"),
    (r"^(ADODB|ADOX|DAO|Access)\.", "`pyodbc`"),
    (r"^WinHttp\.|XMLHTTP", "`urllib.request` or `httpx`"),
    (r"^MSXML|XMLDOM", "`xml.etree.ElementTree`"),
    (r"FileSystemObject", "`pathlib` and `shutil`"),
    (r"Scripting\.Dictionary", "`dict`"),
    (r"^VBScript\.", "`re`"),
    (r"^Wbem", "`wmi`"),
    (r"^(WScript|Shell)\.", "`subprocess` and `os`"),
    (r"InternetExplorer", "`playwright`"),
)


class _Family(NamedTuple):
    """Types of ours that go through the bridge together, or not at all."""

    types: str  # a pattern
    users: str  # a pattern for bridged types, which cannot use a stand-in
    members: str  # those that only the real types have


_FAMILIES: Final = (
    _Family(
        r"System::(Data::|DBNull|Type$)",
        r"Data(?!Contract|Annotations)|Sql|SQL|OleDb|Odbc",
        "ReadXml WriteXml ReadXmlSchema WriteXmlSchema GetXml Relations Constraints "
        "GetChildRows GetParentRow GetChanges HasChanges Merge CreateDataReader "
        "LoadDataRow BeginEdit FindRows",
    ),
    _Family(
        r"System::Xml::",
        r"Xml|XPath|Xsl",
        "CreateNavigator CreateDocumentFragment CreateDocumentType CreateReader "
        "CreateWriter Schemas DocumentType GetElementById",
    ),
    _Family(r"System::Text::Json::", r"Json|JavaScriptEncoder", ""),
)


def python_library(names: list[str], *, is_com: bool) -> str:
    """What to move a type to, or "". `names` are those that it may have in full."""
    table, flags = (_COM, re.IGNORECASE) if is_com else (_DOTNET, re.NOFLAG)
    for candidates in names[:1], names[1:]:  # an imported namespace is only a guess
        found = {
            next(
                (
                    advice
                    for pattern, advice in table
                    if re.search(pattern, name, flags)
                ),
                "",
            )
            for name in candidates
        } - {""}
        if len(found) == 1:
            return found.pop()
    return ""


def goes_along(type_name: str, bridged: set[str], members: set[str]) -> bool:
    """Whether a type of ours needs the bridge, in a program that uses all these."""
    return any(
        any(re.search(family.users, name) for name in bridged)
        or not members.isdisjoint(family.members.split())
        for family in _FAMILIES
        if re.match(family.types, type_name)
    )
