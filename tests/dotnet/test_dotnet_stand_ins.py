"""What the stand-ins promise beyond printing what .NET does."""

import random
from datetime import datetime, timedelta

import pytest

from addyrt import Decimal, ScriptError, to_text
from addyrt.dotnet import (
    MD5,
    Convert,
    DateTime,
    DateTimeOffset,
    DBNull,
    JsonSerializer,
    Math,
    MemoryStream,
    Random,
    String,
    XDocument,
    XmlDocument,
)


def text_by_dom(path):
    document = XmlDocument()
    document.load(path)
    return document.document_element.inner_text


def text_by_linq(path):
    return XDocument.load(path).root.value


@pytest.mark.parametrize("read", [text_by_dom, text_by_linq])
@pytest.mark.parametrize(
    "doctype",
    [
        '[<!ENTITY x SYSTEM "{folder}/secret.txt">]',
        'SYSTEM "{folder}/secret.dtd"',
        '[<!ENTITY % more SYSTEM "{folder}/secret.dtd"> %more;]',
    ],
)
def test_xml_fetches_no_entity(read, doctype, tmp_path):
    (tmp_path / "secret.txt").write_text("secret")
    (tmp_path / "secret.dtd").write_text('<!ENTITY x "secret">')
    path = tmp_path / "page.xml"
    path.write_text(
        f"<!DOCTYPE a {doctype.format(folder=tmp_path.as_uri())}><a>[&x;]</a>"
    )
    assert read(str(path)) == "[]"


def test_xml_refuses_entities_that_multiply():
    levels = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 9))
    with pytest.raises(ScriptError, match="XmlException"):
        XDocument.parse(
            f'<!DOCTYPE a [<!ENTITY e0 "{"x" * 1000}">{levels}]><a>&e8;</a>'
        )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "windows-1252"])
def test_xml_is_read_in_the_encoding_that_it_declares(encoding):
    text = f'<?xml version="1.0" encoding="{encoding}"?><a>é€</a>'
    assert text_by_dom(MemoryStream(bytearray(text.encode(encoding)))) == "é€"


def test_a_document_keeps_windows_line_ends():
    text = "<a>\r\n  <!-- one\r\n two -->\r\n  <b>x\r\ny</b>\r\n</a>\r\n"
    document = XmlDocument()
    document.preserve_whitespace = True
    document.load_xml(text)
    assert document.outer_xml == text


def test_an_unseeded_generator_follows_the_random_module():
    def draws():
        random.seed(1)
        return [Random().next(), Random().next(1000)]

    state = random.getstate()
    try:
        assert draws() == draws()
    finally:
        random.setstate(state)


def test_a_hash_reads_the_rest_of_a_stream():
    stream = MemoryStream(bytearray(b"xabc"))
    stream.read_byte()
    assert MD5().compute_hash(stream).hex() == "900150983cd24fb0d6963f7d28e17f72"


def test_only_the_round_trip_formats_show_a_dates_kind():
    moment = DateTime.parse("2024-03-09T10:00:00Z", None, "RoundtripKind")
    later = moment + timedelta(hours=1)
    assert later == datetime(2024, 3, 9, 11)
    assert to_text(later, "o") == "2024-03-09T11:00:00.0000000Z"
    assert to_text(later, "s") == "2024-03-09T11:00:00"
    assert DateTimeOffset(later).offset == timedelta()


@pytest.mark.parametrize("number", [2, Decimal("2.4")])
def test_rounding_an_exact_number_gives_a_decimal(number):
    for result in Math.round(number), Math.truncate(number):
        assert (type(result), result) == (Decimal, 2)


def test_a_list_can_hold_the_items_of_a_pattern():
    assert String.format("{1}{0}", ["a", "b"]) == "ba"
    assert String.format("{0}", ["a", "b"]) == "[a, b]"


def test_an_empty_cell_is_not_null():
    assert [*map(Convert.is_db_null, [DBNull.VALUE, None, ""])] == [True, False, False]


def test_the_scripts_own_collections_are_serialized():
    value = {"a": [1, Decimal("2.5"), None, True], "b": datetime(2024, 3, 9)}
    expected = '{"a":[1,2.5,null,true],"b":"2024-03-09T00:00:00"}'
    assert JsonSerializer.serialize(value) == expected
