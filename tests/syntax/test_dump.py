import json
from xml.etree import ElementTree

from transpiler.syntax.dump import dump_json, dump_xml

AWKWARD = (
    "// <&\x01\n"
    rf"x = ['\0\ud800\n', b'a', 1e999, 2i, 1.50d, `2021-3-4`, {'9' * 5000}];"
    "y = $'a{A::b}';"
)


def test_json(script):
    tree = json.loads(dump_json(script(AWKWARD)).encode())
    statement = tree["block"]["body"][0]
    assert statement["node"] == "ExprStmt"
    assert statement["span"]["line"] == 2
    assert statement["leading"][0]["text"] == "// <&\x01"
    values = [item["value"]["value"] for item in statement["value"]["value"]["items"]]
    assert values == [
        "\0\ud800\n",
        "61",
        "inf",
        "2j",
        "1.50",
        "2021-03-04T00:00:00",
        "9" * 5000,
    ]


def test_xml(script):
    root = ElementTree.fromstring(dump_xml(script(AWKWARD)).encode())
    assert root.find("comments/Comment").get("text") == "// <&\\u0001"
    literal = root.find(".//Literal")
    assert (literal.get("line"), literal.get("value")) == ("2", "\\u0000\\ud800\n")
    assert [part.get("value") for part in root.find(".//Path/parts")] == ["A", "b"]


def test_long_chain(script):
    tree = script("a" + " + a" * 1500 + ";")
    assert dump_json(tree).count('"Binary"') == 1500
    assert len(list(ElementTree.fromstring(dump_xml(tree)).iter("Binary"))) == 1500
