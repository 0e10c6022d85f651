"""`String`, `Char`, `StringBuilder`, encodings and `Guid`."""

from transpiler.library.dotnet.building import INT32, DotnetType, enum, only
from transpiler.library.dotnet.patterns import ITEMS, filled_pattern, formatted
from transpiler.library.rows import Call, Effect, Form
from transpiler.types.lattice import (
    BLOB,
    BOOL,
    COUNT,
    INT,
    LIST,
    NULL,
    STRING,
    TUPLE,
    constant,
)

STRING_TYPE = DotnetType("String")
CHAR = DotnetType("Char")
BUILDER = DotnetType("Text::StringBuilder", Effect.MUTATES)
ENCODING = DotnetType("Text::Encoding")
UTF8 = DotnetType("Text::UTF8Encoding")
GUID = DotnetType("Guid")
COMPARISON = enum(
    "StringComparison",
    "CurrentCulture CurrentCultureIgnoreCase InvariantCulture "
    "InvariantCultureIgnoreCase Ordinal OrdinalIgnoreCase",
)
TYPES = [STRING_TYPE, CHAR, BUILDER, ENCODING, UTF8, GUID, COMPARISON]


def _joins_strings(c: Call) -> bool:
    return only("separator", "values")(c) and c.world.items(c["values"]).within(STRING)


def _repeats_one_character(c: Call) -> bool:
    char = c["value"].constant
    return isinstance(char, str) and len(char) == 1 and c["count"].low >= 0


STRING_TYPE.new(
    "value, count=None",
    Form("value * count", STRING, INT, when=_repeats_one_character),
    result=STRING,
    fallback="dotnet.String.of",
)
STRING_TYPE.constant("Empty", constant(STRING, ""), "''")
STRING_TYPE.static("IsNullOrEmpty", "value", BOOL, Form("not value", STRING | NULL))
STRING_TYPE.static("IsNullOrWhiteSpace", "value", BOOL)
STRING_TYPE.static(
    "Join",
    "separator, values, *others",
    STRING,
    Form("separator.join(values)", STRING, LIST | TUPLE, when=_joins_strings),
)
STRING_TYPE.static("Concat", "*values", STRING)
STRING_TYPE.static("Format", f"value, {ITEMS}", formatted(STRING), Form(filled_pattern))
STRING_TYPE.static("Compare", "a, b, how=False", INT32)
STRING_TYPE.static("CompareOrdinal", "a, b", INT32)
STRING_TYPE.static("Equals", "a, b, comparison='Ordinal'", BOOL)

CHAR.static("IsLetter IsDigit IsLetterOrDigit IsUpper IsLower", "char", BOOL)
CHAR.static("IsWhiteSpace IsPunctuation", "char", BOOL)
CHAR.static("ToUpper ToLower", "char", STRING)

BUILDER.new("text='', capacity=0")
BUILDER.method("Append", "value, count=None, length=None", BUILDER.type)
BUILDER.method("AppendLine", "value=''", BUILDER.type)
BUILDER.method("AppendFormat", f"value, {ITEMS}", formatted(BUILDER.type))
BUILDER.method("AppendJoin", "separator, *values", BUILDER.type)
BUILDER.method("Insert", "index, value", BUILDER.type)
BUILDER.method("Remove", "start, length", BUILDER.type)
BUILDER.method("Replace", "old, new", BUILDER.type)
BUILDER.method("Clear", "", BUILDER.type)
BUILDER.method("ToString", "start='', length=None", STRING, Effect.NONE)
BUILDER.property("Length", COUNT)

UTF8.new("withMark=False", result=ENCODING.type)
ENCODING.instances("UTF8 ASCII Latin1 Unicode BigEndianUnicode UTF32")
ENCODING.constant("Default", ENCODING.type, "dotnet.UTF8Encoding()")
ENCODING.static("GetEncoding", "name", ENCODING.type)
ENCODING.method("GetBytes", "text", BLOB)
ENCODING.method("GetByteCount", "text", COUNT)
ENCODING.method("GetString", "data, start=0, count=None", STRING)
ENCODING.method("GetPreamble", "", BLOB)
ENCODING.property("WebName", STRING)

GUID.new(f"text={'0' * 32!r}")
GUID.instances("Empty")
GUID.static("NewGuid", "", GUID.type, effect=Effect.OUTSIDE)
GUID.static("Parse", "text", GUID.type, fallback=GUID.python)
GUID.try_parse(GUID.type)
GUID.method("ToString", "format: String = ''", STRING)
GUID.method("ToByteArray", "", BLOB)
