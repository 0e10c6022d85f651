"""The language server, over the protocol: its life, its documents and its diagnostics."""

import subprocess
import threading

import pytest

from tests.editor.client import TIMEOUT, Client
from tests.running import output_of
from transpiler import convert_string
from transpiler.cancelling import Cancelled, cancelled_if, checkpoint

CONFIG = "[tool.addy2py]\n"


def codes(diagnostics):
    return [each["code"] for each in diagnostics]


def span(line, start, end, end_line=None):
    return {
        "start": {"line": line, "character": start},
        "end": {"line": line if end_line is None else end_line, "character": end},
    }


def test_the_command_serves_and_never_runs_a_script(project):
    command = [*project.command, "--lsp", "--stdio", "--dialect", "0.9.9"]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command, **pipes) as server:
        client = Client(server.stdout, server.stdin)
        provided = {
            x.removesuffix("Provider") for x in client.start() if "Provider" in x
        }
        uri = (project.root / "main.add").as_uri()
        text = "when = 1; println('ran'); System::IO::File::WriteAllText('ran', '');"
        found = client.diagnostics(uri, client.open(uri, text))
        shown = client.ask("hover", uri, 0, 1)["contents"]["value"]
        client.stop()
        assert (server.wait(TIMEOUT), server.stderr.read()) == (0, b"")
    assert provided >= {
        *("hover", "definition", "completion", "signatureHelp"),
        *("documentSymbol", "semanticTokens", "documentFormatting"),
    }
    assert [each for each in found if each["severity"] == 1] == []
    assert "when: int" in shown
    assert project.files(".") == {}


def test_other_flags_load_neither_library(project):
    project.write({"a.add": "x=1;"})
    code = (
        "import atexit, runpy, sys; atexit.register(lambda: print(*sys.modules));"
        "runpy.run_module('transpiler', run_name='__main__')"
    )
    loaded = output_of("-c", code, "--format", "a.add", cwd=project.root).split()
    assert "transpiler.editor.formatter" in loaded
    assert {"pygls", "lsprotocol", "watchfiles", "black"}.isdisjoint(loaded)


def test_diagnostics_follow_the_unsaved_text(editor, project):
    project.write({"main.add": "println(1);"})
    (error,) = editor.check("x = 1;\r\ny = ;\r\n")
    assert (error["code"], error["severity"], error["source"]) == ("E101", 1, "addy2py")
    assert error["range"] == span(1, 4, 5)
    assert "\nfix: " in error["message"]

    version = editor.change(editor.uri(), {"range": span(1, 4, 4), "text": "missing"})
    (warning,) = editor.diagnostics(editor.uri(), version)
    assert (warning["severity"], warning["range"]) == (2, span(1, 4, 11))

    version = editor.change(editor.uri(), {"text": "println(1);"})
    assert editor.diagnostics(editor.uri(), version) == []


@pytest.fixture
def slow_conversions(editor, monkeypatch):
    """Each waits for a permit, and can be cancelled meanwhile."""
    from transpiler.editor.server import project, publishing

    permits, translate = threading.Semaphore(0), project.translate

    def slow(*args, **options):
        while not permits.acquire(timeout=0.01):
            checkpoint()
        return translate(*args, **options)

    monkeypatch.setattr(project, "translate", slow)
    monkeypatch.setattr(publishing, "_PATIENCE", 0)
    return permits


def test_a_slow_conversion_holds_nothing_up(editor, slow_conversions):
    def published(version):
        found = editor.diagnostics(editor.uri(), version)
        return {(each["code"], each["range"]["start"]["line"]) for each in found}

    version = editor.open(editor.uri(), "if (0.5) f();")
    assert published(version) == {("A101", 0)}
    slow_conversions.release()
    assert published(version) >= {("A101", 0), ("D101", 0)}

    # Until it is found again, the note moves with its line.
    version = editor.change(editor.uri(), {"range": span(0, 0, 0), "text": "x = 1;\n"})
    assert published(version) >= {("A101", 1), ("D101", 1)}
    assert editor.ask("definition", editor.uri(), 0, 0)
    assert published(editor.change(editor.uri(), {"text": "x = ;"})) == {("E101", 0)}


def test_the_translator_itself_can_be_cancelled():
    with cancelled_if(lambda: True), pytest.raises(Cancelled):
        convert_string("println(1);")


def test_an_acknowledged_note_is_not_shown(editor):
    assert editor.check("if (0.5) println(1); // addy2py: ignore D101") == []


def test_closing_clears_the_diagnostics(editor):
    assert editor.check("x = ;")
    editor.notify("textDocument/didClose", {"textDocument": {"uri": editor.uri()}})
    assert editor.wait_for("textDocument/publishDiagnostics")["diagnostics"] == []
    assert editor.ask("hover", editor.uri(), 0, 0) is None


def test_after_fast_typing_the_last_text_is_checked(editor):
    editor.open(editor.uri(), "")
    for column, char in enumerate("total = nope;"):
        change = {"range": span(0, column, column), "text": char}
        version = editor.change(editor.uri(), change)
    (found,) = editor.diagnostics(editor.uri(), version)
    assert found["range"] == span(0, 8, 12)


@pytest.mark.parametrize(
    ("encoding", "column"), [("utf-16", 15), ("utf-8", 18), ("utf-32", 14)]
)
def test_columns_count_the_agreed_units(unstarted_editor, encoding, column):
    editor = unstarted_editor
    editor.start({"general": {"positionEncodings": [encoding]}})
    # Neither a form feed nor U+2028 ends a line.
    (found,) = editor.check("// \f \u2028\ns = '😀é'; t = nope;")
    assert found["range"] == span(1, column, column + 4)
    change = {"range": found["range"], "text": "s"}
    assert editor.diagnostics(editor.uri(), editor.change(editor.uri(), change)) == []
    assert editor.ask("hover", editor.uri(), 1, column)["range"] == span(
        1, column, column + 1
    )


def test_an_unsaved_library_counts_for_its_importer(editor, project):
    project.write({"lib.add": "function f() => 1;"})
    version = editor.open(editor.uri(), "import lib; g();")
    assert len(editor.diagnostics(editor.uri(), version)) == 1
    editor.open(editor.uri("lib.add"), "function g() => 1;")
    assert editor.diagnostics(editor.uri(), version) == []


def test_the_configuration_is_read_again_after_a_change(unstarted_editor, project):
    editor = unstarted_editor
    editor.start(
        {"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True}}}
    )
    assert "pyproject.toml" in str(editor.wait_for("client/registerCapability"))
    project.write({"old/a.add": "", "shared/lib.add": "function f() => 1;"})
    uri = editor.uri("old/a.add")
    version = editor.open(uri, "import lib; when = f() + total;")
    assert codes(editor.diagnostics(uri, version)) == ["E101"]

    table = (
        'import-paths = ["shared"]\nbindings = ["total"]\ndialects = {old = "0.9.9"}'
    )
    project.write({"pyproject.toml": CONFIG + table})
    change = {"uri": editor.uri("pyproject.toml"), "type": 1}
    editor.notify("workspace/didChangeWatchedFiles", {"changes": [change]})
    assert [x for x in editor.diagnostics(uri, version) if x["severity"] < 3] == []


def test_a_wrong_configuration_is_shown_and_the_defaults_apply(editor, project):
    project.write({"pyproject.toml": CONFIG + "exakt = true"})
    assert codes(editor.check("x = ;")) == ["E101"]
    assert "exakt" in editor.wait_for("window/showMessage")["message"]


def test_a_library_is_typed_by_its_configured_importers(editor, project):
    project.write(
        {
            "pyproject.toml": CONFIG + 'sources = ["src"]',
            "src/app.add": "import util::text; println(twice('a'));",
            "src/util/text.add": "",
        }
    )
    shown = editor.at_cursor(
        "hover", "function tw‸ice(x) => x + x;", "src/util/text.add"
    )
    assert "def twice(x: str) -> str" in shown["contents"]["value"]


def test_a_stub_counts_even_unsaved_or_wrong(editor):
    def shown():
        return editor.ask("hover", editor.uri(), 0, 10)["contents"]["value"]

    version = editor.open(editor.uri(), "function addUp(a, b) => a + b;")
    editor.diagnostics(editor.uri(), version)
    editor.open(editor.uri("main.pyi"), "def add_up(a: str, b: str) -> str: ...")
    assert editor.diagnostics(editor.uri(), version) == []
    assert "def add_up(a: str, b: str) -> str" in shown()

    editor.change(editor.uri("main.pyi"), {"text": "\ndef add_up("})
    (error,) = editor.diagnostics(editor.uri(), version)
    assert "main.pyi:2: " in error["message"]
    assert "def add_up(" in shown()


@pytest.mark.parametrize("name", ["a b/é;#%.add", "no folder/new.add", None])
def test_any_uri_will_do(editor, name):
    uri = editor.uri(name) if name else "untitled:Untitled-1"
    assert codes(editor.diagnostics(uri, editor.open(uri, "x = 1; x + ;"))) == ["E101"]
    assert editor.ask("definition", uri, 0, 0) == [{"uri": uri, "range": span(0, 0, 1)}]


def test_a_uri_is_read_however_the_editor_escapes_it(editor, project):
    project.write({"a;b/lib.add": "function f() => 1;"})
    head, path = editor.uri("a;b/main.add").split(":", 1)
    uri = f"{head}:{path.replace(':', '%3A').replace('%3B', ';')}"
    assert editor.diagnostics(uri, editor.open(uri, "import lib; f();")) == []


def test_a_message_that_is_no_json_does_not_end_the_server(editor):
    editor.send(b"{not json")
    assert editor.check("x = 1;") == []


def test_formatting_keeps_the_line_ends(editor):
    options = {"tabSize": 2, "insertSpaces": False}
    editor.open(editor.uri(), "if(a){\r\nf('😀');}")
    assert editor.ask("formatting", editor.uri(), options=options) == [
        {
            "range": span(0, 0, 9, end_line=1),
            "newText": "if (a) {\r\n    f('😀');\r\n}\r\n",
        }
    ]
    editor.open(editor.uri(), "if(a){")
    assert editor.ask("formatting", editor.uri(), options=options) == []


def test_every_request_survives_half_typed_code(editor):
    text = "class A {\n public function f(x) {\n  return $'{x.size}' + g(x, |y| => [y]);\n }\n}\nnew A().f(1);"
    for end in range(0, len(text), 11):
        for typed in (text[:end], text[:end] + text[text.find("\n", end) :]):
            marked = typed[:end] + "‸" + typed[end:]
            for feature in ("completion", "signatureHelp", "hover", "definition"):
                editor.at_cursor(feature, marked)
            assert editor.ask("documentSymbol", editor.uri()) is not None
            assert editor.ask("semanticTokens/full", editor.uri()) is not None
