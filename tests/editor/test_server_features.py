"""What the language server answers about names. `‸` is the cursor."""

import pytest

LIBRARY = """\
// Plane geometry.

/** The distance from the origin. */
function distanceOf(x, y = 0) => sqrt(float(x * x + y * y));
const ORIGIN = 0;

class Shape {
    private secret = 1;
    protected sides = 0;
    public static function unit() => new Shape(1);
    public constructor(size) { this.sides = size; }
    public function scaleBy(factor, ..more) => this.sides * factor;
    public property sideCount => this.sides;
}
"""
IMPORT = "import geo::plane;\n"


@pytest.fixture(autouse=True)
def library(project):
    project.write({"geo/plane.add": LIBRARY})


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("myItems = ['a'];\nprintln(my‸Items.size);", ["my_items: list[str]", "print(len(my_items))"]),
        ("function ha‸lf(n) {\n return n / 2.0;\n}\nhalf(1);", ["def half(n: int) -> float\n"]),
        ("function f(firstN‸ame) => firstName + '!';\nf('a');", ["first_name: str\n"]),
        (IMPORT + "d = distance‸Of(3, 4);", ["def distance_of(x: int, y: int = 0) -> float", "\nThe distance from the origin.\n"]),
        (IMPORT + "new Shape(2).scale‸By(2);", ["def scale_by(self, factor: int"]),
        (IMPORT + "x = new Sha‸pe(2);", ["class Shape\n"]),
        ("o = new { unitPrice = 1.5 };\nx = o.unit‸Price;", ["unit_price: float"]),
        ("s = readln();\nx = s.lp‸ad(3);", ["lpad(width, padding = ' ')"]),
        ("n = 1;\nprintln($'{‸n}');", ["n: int"]),
        ("x = 1;\nwh‸ile (x < 3)\n x++;", ["while x < 3:\n    x += 1"]),
        ("name = 'a';\nprintln(na‸me);\nif (name.", ["name: str", "print(name)"]),
        ("import nowhere;\ncou‸nt = 1;", ["count: int"]),
    ],
)  # fmt: skip
def test_hover(editor, text, expected):
    shown = editor.at_cursor("hover", text)["contents"]["value"]
    assert [each for each in expected if each not in shown] == [], shown


@pytest.mark.parametrize("text", ["x = 1; // a ‸comment", "{\n‸\nx = 1; }"])
def test_no_hover_off_the_code(editor, text):
    assert editor.at_cursor("hover", text) is None


@pytest.mark.parametrize(
    ("text", "name", "line", "column"),
    [
        (IMPORT + "distan‸ceOf(1);", "geo/plane.add", 3, 9),
        (IMPORT + "println(ORIGIN‸);", "geo/plane.add", 4, 6),
        (IMPORT + "Shape::un‸it();", "geo/plane.add", 9, 27),
        (IMPORT + "Shape::unit().side‸Count;", "geo/plane.add", 12, 20),
        (IMPORT + "function f(s) => s.scale‸By(1);", "geo/plane.add", 11, 20),
        (IMPORT + "class Square : Sh‸ape {}", "geo/plane.add", 6, 6),
        ("import geo::pla‸ne;", "geo/plane.add", 0, 0),
        ("x = 1;\nfunction f(x) => ‸x;", "main.add", 1, 11),
        ("function f() { n++; }\nn = 0;\nn = ‸n + f();", "main.add", 1, 0),
        ("o = new { a = 1 };\no.‸a;", "main.add", 0, 10),
        ("goto e‸nd;\nend: f();", "main.add", 1, 0),
        ("s = '😀'; t = 1;\nf(‸t, ", "main.add", 0, 10),
    ],
)
def test_definition(editor, text, name, line, column):
    (found,) = editor.at_cursor("definition", text)
    assert found["uri"] == editor.uri(name)
    assert found["range"]["start"] == {"line": line, "character": column}


def test_a_variable_that_the_python_splits_is_one_in_the_script(editor):
    text = (
        "function f() {\nrow = readln();\nprint(row);\nrow = [1];\nprint(‸row.size);\n}"
    )
    hover = editor.at_cursor("hover", text)["contents"]["value"]
    assert "row_items: list[int]" in hover
    (found,) = editor.ask("definition", editor.uri(), 4, 6)
    assert found["range"]["start"] == {"line": 1, "character": 0}
    labels = {x["label"] for x in editor.ask("completion", editor.uri(), 4, 6)}
    assert labels & {"row", "row_items"} == {"row"}


def test_a_built_in_has_no_definition(editor):
    assert editor.at_cursor("definition", "print‸ln(1);") == []


@pytest.mark.parametrize(
    ("text", "offered", "withheld"),
    [
        ("s = 'a';\ns.‸", "toUpper length toString", "add println if"),
        ("s = 'a';\ns.‸\nprintln(s);", "toUpper", "add"),
        ("function f() {\n xs = [1];\n if (xs.si‸\n}", "size add", "toUpper"),
        ("m = {'a' => [1]};\nprintln(m['a'].‸);", "sort", "toUpper"),
        ("s = 'a';\nprintln($'{s.‸}');", "toUpper", "add"),
        ("o = new { total = 1, $date = 2 };\no.‸", "total $date", "size"),
        ("function f(x) { return x.‸ }", "toUpper add", "println"),
        (IMPORT + "new Shape(1).‸", "scaleBy sideCount", "secret sides unit"),
        (IMPORT + "class B : Shape { public function f() { this.‸ } }", "sides f", "secret"),
        (IMPORT + "Shape::‸", "unit", "scaleBy"),
        ("d = date::‸", "of", "println"),
        ("System::IO::Path::‸", "Combine", "println"),
        ("b = new System::Text::StringBuilder();\nb.‸", "Append", "add"),
        (IMPORT + "x = new ‸", "Shape Exception", "distanceOf println"),
        (IMPORT + "top = 1;\nfunction f(own) {\n d‸\n}\nfunction g(other) {}", "own top g distanceOf ORIGIN println PI foreach", "other"),
        ("import ‸", "geo", "println"),
        ("import geo::‸", "plane", "geo"),
        ("x = 1; // x.‸", "", "x toString"),
        ("x = 'a.‸';", "", "x toString"),
    ],
)  # fmt: skip
def test_completion(editor, text, offered, withheld):
    labels = {each["label"] for each in editor.at_cursor("completion", text)}
    assert set(offered.split()) - labels == set()
    assert set(withheld.split()) & labels == set()


def test_completion_follows_the_dialect(editor, project):
    project.write({"pyproject.toml": '[tool.addy2py]\ndialect = "0.9.9"'})
    assert "count" in {
        x["label"] for x in editor.at_cursor("completion", "x = [1]; x.‸")
    }
    assert "record" not in {x["label"] for x in editor.at_cursor("completion", "‸")}


def snippets_at(editor, text):
    items = editor.at_cursor("completion", text)
    return {x["label"]: x["insertText"] for x in items if x["kind"] == 15}


def test_snippets_start_a_statement_or_a_member(editor):
    assert snippets_at(editor, "fo‸")["foreach"].startswith("foreach (${1:item} in")
    assert "constructor" in snippets_at(editor, "class A {\n ‸\n}")
    assert snippets_at(editor, "x = fo‸") == {}


def test_snippets_are_plain_text_for_an_editor_without_them(unstarted_editor):
    item = {"completionItem": {"snippetSupport": False}}
    unstarted_editor.start({"textDocument": {"completion": item}})
    text = snippets_at(unstarted_editor, "‸")["for"]
    assert text == "for (var i = 0; i < count; i++) {\n\t\n}"


@pytest.mark.parametrize(
    ("text", "label", "active"),
    [
        (IMPORT + "distanceOf(‸", "distanceOf(x, y = 0)", 0),
        (IMPORT + "distanceOf([1, 2], ‸);", "distanceOf(x, y = 0)", 1),
        (IMPORT + "distanceOf(y: ‸)", "distanceOf(x, y = 0)", 1),
        (IMPORT + "new Shape(‸)", "Shape(size)", 0),
        (IMPORT + "new Shape(1).scaleBy(1, 2, 3, ‸\nf();", "scaleBy(factor, ..more)", 1),
        ("s = 'a';\nprintln(s.lpad(3, 'x‸'));", "lpad(width, padding = ' ')", 1),
        ("f = |a, b| => a;\nf(|x, y| => x‸, 2);", "f(a, b)", 0),
        ("x = atan2(abs(1), ‸", "atan2(y, x)", 1),
    ],
)  # fmt: skip
def test_call_tip(editor, text, label, active):
    tip = editor.at_cursor("signatureHelp", text)
    assert tip["signatures"][tip["activeSignature"]]["label"] == label
    assert tip["activeParameter"] == active


@pytest.mark.parametrize("text", ["abs(1)‸;", "if (‸", "function f(‸) {}"])
def test_no_call_tip_outside_a_call(editor, text):
    assert editor.at_cursor("signatureHelp", text) is None


def test_the_outline_of_an_unfinished_script(editor):
    editor.open(
        editor.uri(), LIBRARY + "record P(a);\nx = 1; x = 2;\nfunction g(n) {\n if (n."
    )
    symbols = editor.ask("documentSymbol", editor.uri())
    assert [
        (x["name"], [c["name"] for c in x.get("children", ())]) for x in symbols
    ] == [
        ("distanceOf", []),
        ("ORIGIN", []),
        ("Shape", ["secret", "sides", "unit", "constructor", "scaleBy", "sideCount"]),
        ("P", ["a"]),
        ("x", []),
        ("g", []),
    ]
    assert symbols[2]["selectionRange"]["start"] == {"line": 6, "character": 6}
    assert symbols[2]["range"]["end"] == {"line": 13, "character": 1}


def test_semantic_tokens(unstarted_editor):
    editor = unstarted_editor
    legend = editor.start()["semanticTokensProvider"]["legend"]
    text = "/* 😀\n*/ function f(p) => $'😀{p.size}' + PI;\nclass C {} f(1.5, 'open"
    editor.open(editor.uri(), text)
    data = editor.ask("semanticTokens/full", editor.uri())["data"]
    lines = [each.encode("utf-16-le") for each in text.split("\n")]
    found, line, start = [], 0, 0
    for down, right, length, kind, bits in zip(*[iter(data)] * 5, strict=True):
        line, start = line + down, right + start * (not down)
        piece = lines[line][2 * start : 2 * (start + length)].decode("utf-16-le")
        marks = [x for k, x in enumerate(legend["tokenModifiers"]) if bits >> k & 1]
        found.append(" ".join([piece, legend["tokenTypes"][kind], *marks]))
    assert found == [
        *("/* 😀 comment", "*/ comment", "function keyword", "f function declaration"),
        *("p parameter declaration", "=> operator", "$'😀{ string", "p parameter"),
        *("size property", "}' string", "+ operator"),
        *(
            "PI variable readonly defaultLibrary",
            "class keyword",
            "C class declaration",
        ),
        *("f function", "1.5 number", "'open string"),
    ]
