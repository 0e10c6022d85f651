"""`System.Text.Json`."""

from transpiler.library.dotnet.building import (
    INT32,
    MAYBE_STRING,
    DotnetType,
    enum,
    sequence,
)
from transpiler.library.dotnet.text import GUID
from transpiler.library.rows import Effect
from transpiler.types.lattice import (
    ANY,
    BOOL,
    COUNT,
    DATE,
    DECIMAL,
    FLOAT,
    LONG,
    NULL,
    POSITION,
    STRING,
)

_JSON = "Text::Json"
DOCUMENT = DotnetType(f"{_JSON}::JsonDocument")
ELEMENT = DotnetType(f"{_JSON}::JsonElement", has_text=True)
PROPERTY = DotnetType(f"{_JSON}::JsonProperty", has_text=True)
ITEMS = sequence(f"{_JSON}::ArrayEnumerator", ELEMENT.type)
PROPERTIES = sequence(f"{_JSON}::ObjectEnumerator", PROPERTY.type)
NODE = DotnetType(f"{_JSON}::Nodes::JsonNode", Effect.MUTATES, has_text=True)
OBJECT = DotnetType(f"{_JSON}::Nodes::JsonObject", python="JsonNode")
ARRAY = DotnetType(f"{_JSON}::Nodes::JsonArray", python="JsonNode")
VALUE = DotnetType(f"{_JSON}::Nodes::JsonValue", python="JsonNode")
SERIALIZER = DotnetType(f"{_JSON}::JsonSerializer")
WRITER = DotnetType(f"{_JSON}::Utf8JsonWriter", Effect.OUTSIDE)
READING = DotnetType(f"{_JSON}::JsonDocumentOptions", Effect.MUTATES)
WRITING = DotnetType(f"{_JSON}::JsonWriterOptions", Effect.MUTATES)
SERIALIZING = DotnetType(f"{_JSON}::JsonSerializerOptions", Effect.MUTATES)
TYPES = [
    *(DOCUMENT, ELEMENT, PROPERTY, ITEMS, PROPERTIES, NODE, OBJECT, ARRAY, VALUE),
    *(SERIALIZER, WRITER, READING, WRITING, SERIALIZING),
    enum(
        f"{_JSON}::JsonValueKind",
        "Undefined Object Array String Number True False Null",
    ),
    enum(f"{_JSON}::JsonCommentHandling", "Disallow Skip"),
]

_SOURCE = "source: String | Bytes | Stream"
_OPTIONS = "options: JsonDocumentOptions = None"
_NO_OPTIONS = "nodeOptions: Null = None"

DOCUMENT.static(
    "Parse",
    f"{_SOURCE}, {_OPTIONS}",
    DOCUMENT.type,
    fallback=DOCUMENT.python,
    effect=Effect.OUTSIDE,
)
DOCUMENT.property("RootElement", ELEMENT.type)
for _type in DOCUMENT, ELEMENT:
    _type.method("WriteTo", "writer: Utf8JsonWriter", NULL, Effect.OUTSIDE)

ELEMENT.indexer(ELEMENT.type)
ELEMENT.property("ValueKind", STRING)
ELEMENT.method("GetProperty", "name: String", ELEMENT.type)
ELEMENT.method(
    "TryGetProperty",
    "name: String, result: Out",
    BOOL,
    Effect.MUTATES,
    out_type=ELEMENT.type,
)
ELEMENT.method("EnumerateObject", "", PROPERTIES.type)
ELEMENT.method("EnumerateArray", "", ITEMS.type)
ELEMENT.method("GetArrayLength", "", COUNT)
ELEMENT.method("GetString", "", MAYBE_STRING)
ELEMENT.method("GetRawText", "", STRING)
ELEMENT.method("GetBoolean", "", BOOL)
for _name, _number in (
    ("Int32", INT32),
    ("Int64", LONG),
    ("Double", FLOAT),
    ("Decimal", DECIMAL),
):
    ELEMENT.method(f"Get{_name}", "", _number)
    ELEMENT.method(
        f"TryGet{_name}", "result: Out", BOOL, Effect.MUTATES, out_type=_number
    )
ELEMENT.method("GetDateTime", "", DATE)
ELEMENT.method("GetGuid", "", GUID.type)
ELEMENT.method("ValueEquals", "text: String", BOOL)
ELEMENT.method("Clone", "", ELEMENT.type)
PROPERTY.property("Name", STRING)
PROPERTY.property("Value", ELEMENT.type)
PROPERTY.method("NameEquals", "text: String", BOOL)

NODE.static(
    "Parse",
    f"{_SOURCE}, {_NO_OPTIONS}, {_OPTIONS}",
    NODE.type | NULL,
    effect=Effect.OUTSIDE,
)
OBJECT.new(_NO_OPTIONS, result=NODE.type, fallback="dotnet.JsonNode.new_object")
ARRAY.new("*items: JsonNode", result=NODE.type, fallback="dotnet.JsonNode.new_array")
VALUE.static("Create", f"value: Object, {_NO_OPTIONS}", NODE.type | NULL)
NODE.yields(ANY)
NODE.indexer(NODE.type | NULL)
NODE.property("Parent", NODE.type | NULL)
NODE.property("Root", NODE.type)
NODE.property("Count", COUNT)
NODE.method("AsObject AsArray AsValue DeepClone", "", NODE.type, Effect.NONE)
NODE.method("GetValueKind", "", STRING, Effect.NONE)
NODE.method(
    "ToJsonString", "options: JsonSerializerOptions = None", STRING, Effect.NONE
)
NODE.method("Add", "item: Object; name: String, value: Object", NULL)
NODE.method("Insert", "index: Int32, item: Object", NULL)
NODE.method("Remove", "key: String", BOOL)
NODE.method("RemoveAt", "index: Int32", NULL)
NODE.method("Clear", "", NULL)
NODE.method("IndexOf", "item: JsonNode", POSITION, Effect.NONE)
NODE.method("ContainsKey", "name: String", BOOL, Effect.NONE)
NODE.method(
    "TryGetPropertyValue", "name: String, result: Out", BOOL, out_type=NODE.type | NULL
)
NODE.method(
    "WriteTo", "writer: Utf8JsonWriter, options: Null = None", NULL, Effect.OUTSIDE
)

SERIALIZER.static(
    "Serialize",
    "value: Object, options: JsonSerializerOptions = None;"
    "value: Object, type: RuntimeType, options: JsonSerializerOptions = None",
    STRING,
)
WRITER.new("stream: Stream, options: JsonWriterOptions = None")
WRITER.method("WriteStartObject WriteStartArray", "name: String = None", NULL)
WRITER.method("WriteEndObject WriteEndArray WriteNullValue Flush", "", NULL)
WRITER.method("WritePropertyName WriteNull", "name: String", NULL)
for _name, _parameter in (
    ("String", "String"),
    ("Number", "Double"),
    ("Boolean", "Boolean"),
):
    WRITER.method(f"Write{_name}", f"name: String, value: {_parameter}", NULL)
    WRITER.method(f"Write{_name}Value", f"value: {_parameter}", NULL)

for _type in READING, WRITING, SERIALIZING:
    _type.new("")
READING.property("AllowTrailingCommas", BOOL)
READING.property("CommentHandling", STRING)
READING.property("MaxDepth", COUNT)
WRITING.property("Indented", BOOL)
SERIALIZING.property("WriteIndented", BOOL)
