"""Formatting is stable, keeps every comment, and leaves a script's output the same."""

import shutil
import sys
from dataclasses import replace
from functools import cache
from io import StringIO
from random import Random

import pytest

from tests.conformance.corpus import CASES
from tests.properties.seeds import given_seeds
from transpiler.batch.interpreting import interpret
from transpiler.batch.reading import read_script
from transpiler.batch.settings import Settings
from transpiler.batch.terminal import Terminal
from transpiler.editor.formatter import format_string
from transpiler.syntax.parser import tokenise

ACCEPTED = [case for case in CASES if not case.refused_line]
GAPS = [" "] * 6 + ["\n", "\n\t", "\n\n\n", "  "]
COMMENTS = [" // {}\n", "\n// {}\n", " /* {} */ ", "\n\n/* {}\n   more */\n\n"]
COMMENTS += [" // addy2py: ignore D{}\n", " /* addy2py: ignore D{} */ "]


@cache
def text_of(case):
    return read_script(case.script, "").text


def scrambled(text, dialect, random):
    """The same tokens, with other white space and new comments between them."""
    share = random.choice([0, 0.02, 0.3])
    pieces = []
    for number, token in enumerate(tokenise(text, dialect)):
        is_comment = random.random() < share
        pieces.append(random.choice(COMMENTS if is_comment else GAPS).format(number))
        pieces.append(text[token.start : token.end] + "\n" * (token.kind == "COMMENT"))
    return "".join(pieces)


def formatted_for_good(text, options):
    result = format_string(text, options)
    assert result.diagnostics == []
    assert "".join(result.text.split()) == "".join(text.split())
    assert not format_string(result.text, options).changed
    return result.text


def printed_by(case, text, folder):
    """The evaluator's output, for the case with another text as its script."""
    if data := case.subfolder("data"):
        shutil.copytree(data, folder / "data")
    include = case.subfolder("include")
    settings = Settings(
        sources=(case.script,),
        import_paths=(include,) if include else (),
        options=case.options,
        unsaved={case.script.resolve(): text},
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        patch.setattr(sys, "stdin", StringIO(case.recorded(".in").decode()))
        patch.setattr(sys, "stdout", printed := StringIO())
        try:
            status = interpret(settings, Terminal(quiet=True))
        except SystemExit as stop:
            status = stop.code
    return printed.getvalue(), status


@pytest.mark.parametrize("area", sorted({case.area for case in ACCEPTED}))
def test_every_recorded_script_is_formatted(area):
    """The formatter gives no text unless the tree is the same and a pass changes nothing."""
    for case in (each for each in ACCEPTED if each.area == area):
        assert format_string(text_of(case), case.options).diagnostics == [], case.name


@given_seeds(share=2)
def test_any_layout_and_width_settle_at_once(seed):
    random = Random(seed)
    case = random.choice(ACCEPTED)
    options = replace(case.options, line_length=random.choice([20, 40, 88, 200]))
    formatted_for_good(scrambled(text_of(case), options.dialect, random), options)


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    return tmp_path_factory


@given_seeds(share=2)
def test_the_output_is_the_same(folders, seed):
    random = Random(seed)
    # Line numbers are the one thing that a script can see of its layout.
    case = random.choice([each for each in ACCEPTED if ".line" not in text_of(each)])
    options = replace(case.options, line_length=random.choice([40, 88]))
    texts = text_of(case), formatted_for_good(text_of(case), options)
    before, after = (printed_by(case, text, folders.mktemp("run")) for text in texts)
    assert after == before
