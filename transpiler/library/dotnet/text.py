"""`String`, `Char`, `StringBuilder`, `Guid` and `Version`."""

from transpiler.library.dotnet.building import INT32, DotnetType, enum, only
from transpiler.library.dotnet.patterns import ITEMS, filled_pattern, formatted
from transpiler.library.rows import Call, Effect, Form
from transpiler.types.lattice import (
    BLOB,
    BOOL,
    COUNT,
    FLOAT,
    INT,
    LIST,
    NULL,
    POSITION,
    STRING,
    TUPLE,
    constant,
)

_COMPARISONS = (
    "CurrentCulture CurrentCultureIgnoreCase InvariantCulture "
    "InvariantCultureIgnoreCase Ordinal OrdinalIgnoreCase"
)
_FORMAT = f"value: String, {ITEMS}; provider: IFormatProvider, value: String, {ITEMS}"
_SIGN = INT.between(-1, 1)

STRING_TYPE = DotnetType("String")
COMPARER = DotnetType("StringComparer")
CHAR = DotnetType("Char")
BUILDER = DotnetType("Text::StringBuilder", Effect.MUTATES, has_text=True)
GUID = DotnetType("Guid", has_text=True)
VERSION = DotnetType("Version", has_text=True)
TYPES = [
    *(STRING_TYPE, COMPARER, CHAR, BUILDER, GUID, VERSION),
    enum("StringComparison", _COMPARISONS),
]


def _joins_strings(c: Call) -> bool:
    return only("separator", "values")(c) and c.world.items(c["values"]).within(STRING)


def _repeats_one_character(c: Call) -> bool:
    char = c["value"].constant
    return isinstance(char, str) and len(char) == 1 and c["count"].low >= 0


STRING_TYPE.new(
    "value: Char, count: Int32; chars: Array; chars: Array, start: Int32, count: Int32",
    Form("value * count", STRING, INT, when=_repeats_one_character),
    result=STRING,
    fallback="dotnet.String.of",
)
STRING_TYPE.constant("Empty", constant(STRING, ""), "''")
STRING_TYPE.static(
    "IsNullOrEmpty", "value: String", BOOL, Form("not value", STRING | NULL)
)
STRING_TYPE.static("IsNullOrWhiteSpace", "value: String", BOOL)
STRING_TYPE.static(
    "Join",
    "separator: String, values: Object, *others: Object",
    STRING,
    Form("separator.join(values)", STRING, LIST | TUPLE, when=_joins_strings),
)
STRING_TYPE.static("Concat", "*values: Object", STRING)
STRING_TYPE.static("Format", _FORMAT, formatted(STRING), Form(filled_pattern))
STRING_TYPE.static(
    "Compare",
    "a: String, b: String, how: Boolean | StringComparison = False;"
    "a: String, b: String, ignoreCase: Boolean, culture: CultureInfo;"
    "a: String, at: Int32, b: String, start: Int32, length: Int32,"
    " how: Boolean | StringComparison = False",
    INT32,
)
STRING_TYPE.static("CompareOrdinal", "a: String, b: String", INT32)
STRING_TYPE.static(
    "Equals",
    "a: String, b: String, comparison: StringComparison = 'Ordinal'",
    BOOL,
    Form("a == b", STRING, STRING, when=only("a", "b")),
)
COMPARER.instances(_COMPARISONS)
COMPARER.method("Compare", "a: String, b: String", INT32)
COMPARER.method("Equals", "a: Object, b: String = None", BOOL)

_CHAR_AT = "char: Char; text: String, index: Int32"
CHAR.static("IsLetter IsDigit IsNumber IsLetterOrDigit IsUpper IsLower", _CHAR_AT, BOOL)
CHAR.static("IsWhiteSpace IsSeparator IsPunctuation IsSymbol IsControl", _CHAR_AT, BOOL)
CHAR.static("IsAscii IsAsciiDigit IsAsciiLetter", "char: Char", BOOL)
CHAR.static("GetNumericValue", _CHAR_AT, FLOAT)
CHAR.static("ToUpper ToLower", "char: Char", STRING)
CHAR.static("ToUpperInvariant", "char: Char", STRING, fallback="dotnet.Char.to_upper")
CHAR.static("ToLowerInvariant", "char: Char", STRING, fallback="dotnet.Char.to_lower")
CHAR.static("ConvertFromUtf32", "code: Int32", STRING)
CHAR.static("ConvertToUtf32", "text: String, index: Int32", COUNT)

BUILDER.new("text: String = '', capacity: Int32 = 0")
BUILDER.method(
    "Append",
    "value: Object; char: Char, count: Int32; text: String, start: Int32, count: Int32",
    BUILDER.type,
)
BUILDER.method("AppendLine", "value: Object = ''", BUILDER.type)
BUILDER.method("AppendFormat", _FORMAT, formatted(BUILDER.type))
BUILDER.method("AppendJoin", "separator: String, *values: Object", BUILDER.type)
BUILDER.method("Insert", "index: Int32, value: Object, count: Int32 = 1", BUILDER.type)
BUILDER.method("Remove", "start: Int32, length: Int32", BUILDER.type)
BUILDER.method(
    "Replace",
    "old: String, new: String; old: String, new: String, start: Int32, length: Int32",
    BUILDER.type,
)
BUILDER.method("Clear", "", BUILDER.type)
BUILDER.method("ToString", "; start: Int32, length: Int32", STRING, Effect.NONE)
BUILDER.property("Length", COUNT)


GUID.new("text: String | Bytes = None")
GUID.instances("Empty")
GUID.static("NewGuid", "", GUID.type, effect=Effect.OUTSIDE)
GUID.static("Parse", "text: String", GUID.type, fallback=GUID.python)
GUID.try_parse(GUID.type)
GUID.method("ToString", "format: String = ''", STRING)
GUID.method("ToByteArray", "", BLOB)
GUID.method("CompareTo", "other: Guid", _SIGN)

VERSION.new(
    "text: String = None;"
    "major: Int32, minor: Int32, build: Int32 = None, revision: Int32 = None"
)
VERSION.static("Parse", "text: String", VERSION.type, fallback=VERSION.python)
VERSION.try_parse(VERSION.type | NULL)
VERSION.property("Major Minor Build Revision", POSITION)
VERSION.method("CompareTo", "other: Version", _SIGN)
VERSION.method("ToString", "count: Int32 = None", STRING)
