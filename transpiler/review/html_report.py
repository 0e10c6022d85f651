"""The report for people: one page that needs nothing else.

The overview is rendered here. Files are data that the page's script lays out when one is
opened, which keeps a page of hundreds of files quick.
"""

import os
from importlib.resources import files

from jinja2 import Environment, StrictUndefined
from markdown_it import MarkdownIt
from markupsafe import Markup
from pygments.lexers.python import PythonLexer

from transpiler import __version__
from transpiler.codes.base import Rank
from transpiler.codes.catalogue import all_codes
from transpiler.diagnostics import Diagnostic
from transpiler.review.alignment import align
from transpiler.review.facts import RANK_KEYS, Facts, FileFacts, NativeShare
from transpiler.review.highlighting import AddyScriptLexer, highlight
from transpiler.review.json_report import Json, describe_file
from transpiler.review.verdict import Outcome


def render_html(facts: Facts) -> str:
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    environment.filters["percent"] = _percent
    markdown = MarkdownIt("js-default")  # which has tables, and escapes HTML
    environment.filters["prose"] = lambda text: Markup(markdown.renderInline(text))
    used = {note.code for note in facts.notes}
    folder, bridged = _common_folder(facts), facts.bridged
    types = {note: each.name for each in bridged for note in each.uses}
    return environment.from_string(_asset("report.html.jinja")).render(
        facts=facts,
        found=facts.verification,
        folder=folder,
        bridged=bridged,
        ranks=RANK_KEYS,
        Rank=Rank,
        Outcome=Outcome,
        version=__version__,
        explanations={
            code: Markup(markdown.render(code.explanation))
            for code in all_codes().values()
            if code.id in used
        },
        data={
            "ranks": {key: rank.value for rank, key in RANK_KEYS.items()},
            "files": [_page_data(file, folder, types) for file in facts.files],
        },
        style=Markup(_asset("report.css")),
        script=Markup(_asset("report.js")),
    )


def _asset(name: str) -> str:
    return (files("transpiler.review") / "assets" / name).read_text("utf-8")


def _common_folder(facts: Facts) -> str:
    """What the paths of all scripts start with, up to a separator."""
    prefix = os.path.commonprefix([file.name for file in facts.scripts])
    return prefix[: prefix.rfind(os.sep) + 1]


def _percent(share: NativeShare) -> int:
    """Rounded down, so that 100 means all."""
    return 100 * share.native // share.statements


def _page_data(file: FileFacts, folder: str, types: dict[Diagnostic, str]) -> Json:
    script = highlight(file.script.text if file.script else "", AddyScriptLexer())
    python = highlight(file.module.code if file.module else "", PythonLexer())
    left, right = (["".join(line[1::2]) for line in side] for side in (script, python))
    described = describe_file(file)
    for note, data in zip(file.notes, described["notes"], strict=True):
        data["type"] = types.get(note)
    return described | {
        "outcome": file.outcome and file.outcome.value,
        "name": file.name.removeprefix(folder),
        "lines": {"script": script, "python": python},
        "rows": align(left, right, file.module.links if file.module else []),
    }
