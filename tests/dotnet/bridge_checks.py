"""Uses real .NET types, and prints the name of each check that passes.

It runs in a process of its own, because a .NET runtime cannot be unloaded.
"""

import traceback
from datetime import datetime, timedelta

from addyrt import Decimal, Long, Ref, ScriptError, culture, iterate_pairs, to_text
from addyrt.dotnet import (
    CultureInfo,
    Encoding,
    Guid,
    MemoryStream,
    StreamReader,
    StreamWriter,
    StringReader,
    StringWriter,
    Uri,
    clr_type,
    script_context,
)

Regex = clr_type("System.Text.RegularExpressions.Regex")
RegexOptions = clr_type("RegexOptions", namespaces=["System.Text.RegularExpressions"])
XmlDocument = clr_type("System.Xml.XmlDocument")
ArrayList = clr_type("System.Collections.ArrayList")


def error_name(action):
    try:
        action()
    except ScriptError as error:
        return error.name


def check_statics_and_enums():
    assert RegexOptions.ignore_case == RegexOptions.IgnoreCase == "IgnoreCase"
    assert Regex.is_match("ABC", "b", "IgnoreCase") and not Regex.IsMatch("ABC", "b")
    assert Regex.split("a1b", r"\d") == ["a", "b"]
    assert Regex("a", "IgnoreCase, Multiline").options == "IgnoreCase, Multiline"
    assert error_name(lambda: Regex("a", "ignorecase")) == "ArgumentException"


def check_proxies():
    matches = Regex(r"(?<n>\d+)").matches("a12 b345")
    assert [match.groups["n"].value for match in matches] == ["12", "345"]
    assert (matches.count, matches[1].Index, to_text(matches[0])) == (2, 5, "12")
    assert matches[0] == matches[0] != matches[1]
    assert matches.get_type().name == "MatchCollection"
    assert not hasattr(matches, "colour")


def check_xml():
    document = XmlDocument()
    document.load_xml("<all><one age='3'>Kit</one><one age='5'>Pup</one></all>")
    nodes = list(document.select_nodes("/all/one"))
    assert [node.get_attribute("age") for node in nodes] == ["3", "5"]
    nodes[0].inner_text = True
    assert document.DocumentElement.InnerText == "truePup"
    assert document.select_single_node("/none") is None
    assert error_name(lambda: document.load_xml("<")) == "XmlException"
    assert error_name(lambda: document.load_xml(1, 2)) == "MissingMethodException"


def check_delegates():
    assert Regex.replace("a1b22", r"\d+", lambda match: match.length) == "a1b2"

    def refuse(match):
        raise ScriptError("no", "Mine")

    assert error_name(lambda: Regex.replace("a", "a", refuse)) == "Mine"


def check_events():
    document, seen = XmlDocument(), []

    def inserted(sender, event):
        seen.append((sender == document, event.node.name))

    document.add_node_inserted(inserted)
    root = document.append_child(document.create_element("root"))
    document.remove_NodeInserted(inserted)
    root.append_child(document.create_element("unseen"))
    assert seen == [(True, "root")]


def check_overloads():
    builder = clr_type("System.Text.StringBuilder")()
    for value in True, 1, 2.5, "x", None, Long(7):
        builder.append(value)
    builder.append("-", 2).append_format("{0}{1}{2}{3}", 1, 2, 3, [True])
    assert str(builder) == "True12.5x7--123[true]"
    with culture("fr-FR"):
        assert str(builder.clear().append(1.5)) == "1,5"


def check_values():
    values = [None, True, 1, 2**40, 2.5, "s", Decimal("1.50"), bytearray(b"ab")]
    values += [datetime(2024, 2, 29, 1, 2, 3), timedelta(seconds=1.5), Guid.new_guid()]
    own, held = [1], ArrayList()
    for value in [*values, own]:
        held.add(value)
    assert [repr(v) for v in list(held)[:10]] == [repr(v) for v in values[:10]]
    assert held[10] == values[10] and held[11] is own
    assert type(clr_type("System.Int64").parse("5")) is Long
    assert clr_type("System.Tuple{2}")(1, "a") == (1, "a")
    assert clr_type("System.Collections.Generic.List{1}")([1, "a"]) == [1, "a"]
    assert clr_type("System.Text.Encoding").convert(
        Encoding.UTF8, Encoding.LATIN1, "é".encode()
    ) == bytearray(b"\xe9")


def check_dictionaries():
    table = clr_type("System.Collections.Generic.SortedList{2}")()
    table["b"], table["a"] = 2, [1]
    assert list(iterate_pairs(table)) == [("a", [1]), ("b", 2)]
    assert error_name(lambda: table["c"]) == "KeyNotFoundException"


def check_out_parameters_and_blobs():
    text, result = Ref("12"), Ref(None)
    assert clr_type("System.Int16").try_parse(text, result)
    assert (text.taken, result.taken, result.value) == (False, True, 12)
    blob = bytearray(3)
    with clr_type("System.IO.MemoryStream")(b"xy") as stream:
        assert stream.read(blob, 1, 2) == 2
    assert blob == b"\0xy" and not stream.can_read


def check_assemblies():
    assert clr_type("System.Data.DataSet")("Shop").data_set_name == "Shop"
    big = clr_type("System.Numerics.BigInteger")
    assert str(big.pow(big(2), 70)) == str(2**70)
    assert script_context.load_assembly("No.Such.Assembly") is None
    assert script_context.load_assembly("System.Xml").get_type("System.Xml.XmlNode")
    assert error_name(clr_type("System.Nothing")) == "Exception"
    assert error_name(clr_type("A.B", assemblies=["A"])) == "FileNotFoundException"
    assert (
        clr_type("System.Data.DataSet", assemblies=["A"])("Bar").data_set_name == "Bar"
    )


def check_built_in_streams_go_to_dotnet():
    deflating = clr_type("System.IO.Compression.DeflateStream")
    memory = MemoryStream()
    with StreamWriter(deflating(memory, "Compress", True)) as writer:
        writer.write_line("héllo")
    memory.position = 0
    with StreamReader(deflating(memory, "Decompress")) as reader:
        assert reader.read_line() == "héllo"
    assert not memory.can_read


def check_built_in_readers_and_writers_go_to_dotnet():
    document, text = XmlDocument(), StringWriter()
    document.load(StringReader("<a>é</a>"))
    document.save(text)
    assert str(text).split() == [
        "<?xml",
        'version="1.0"',
        'encoding="utf-16"?>',
        "<a>é</a>",
    ]


def check_built_in_values_go_to_dotnet():
    german = CultureInfo("de-DE")
    german.number_format.number_group_separator = "_"
    assert clr_type("System.String").format(german, "{0:N1}", 1234.5) == "1_234,5"
    assert clr_type("System.UriBuilder")(Uri("ftp://host:12/a")).port == 12
    assert clr_type("System.Text.Encoding").unicode == Encoding.UNICODE


CHECKS = {name: f for name, f in globals().items() if name.startswith("check_")}

if __name__ == "__main__":
    for name, check in CHECKS.items():
        try:
            check()
            print(name)
        except Exception:
            traceback.print_exc()
