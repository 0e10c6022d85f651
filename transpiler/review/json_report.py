"""The report for programs. docs/review.md describes its format."""

import json
from collections import Counter
from typing import Any

from transpiler import __version__
from transpiler.codes.base import Rank
from transpiler.diagnostics import Diagnostic
from transpiler.review.facts import RANK_KEYS, Facts, FileFacts, NativeShare
from transpiler.review.verdict import Outcome, Verdict

FORMAT_VERSION = 1  # raised when a key is removed or changes its meaning

Json = dict[str, Any]


def render_json(facts: Facts) -> str:
    outcomes = {outcome.value: facts.outcomes[outcome] for outcome in Outcome}
    document = {
        "version": FORMAT_VERSION,
        "addy2py": __version__,
        "summary": {
            "scripts": len(facts.scripts),
            "converted": facts.converted,
            "notes": _counts(facts.counts),
            "native": _share(facts.share),
            "verification": outcomes if facts.is_verified else None,
        },
        "files": [describe_file(file) for file in facts.files],
        "other_notes": [_note(note, None) for note in facts.other_notes],
    }
    return json.dumps(document, indent=2) + "\n"


def describe_file(file: FileFacts) -> Json:
    links = file.module.links if file.module else []
    return {
        "script": file.script.path if file.script else None,
        "python": file.python_path,
        "module": file.module.name if file.module else None,
        "entry": bool(file.module and file.module.is_entry),
        "differs_on_disk": file.differs_on_disk,
        "native": _share(file.share),
        "runtime_names": sorted(file.module.runtime_names if file.module else ()),
        "notes": [_note(note, file.python_line(note)) for note in file.notes],
        "verification": _verdict(file.verdict) if file.verdict else None,
        "links": [{"script": link.script, "python": link.python} for link in links],
    }


def _counts(counts: Counter[Rank]) -> Json:
    return {key: counts[rank] for rank, key in RANK_KEYS.items()}


def _share(share: NativeShare) -> Json:
    ratio = None if share.ratio is None else round(share.ratio, 4)
    return {"statements": share.statements, "native": share.native, "share": ratio}


def _note(note: Diagnostic, python_line: int | None) -> Json:
    return {
        "code": note.code,
        "rank": RANK_KEYS[note.rank],
        "path": note.path,
        "line": note.line,
        "column": note.column,
        "python_line": python_line,
        "message": note.message,
        "fix": note.fix,
    }


def _verdict(verdict: Verdict) -> Json:
    return {
        "outcome": verdict.outcome.value,
        "reason": verdict.reason,
        "line": verdict.line,
        "diff": [line.sign + line.text for line in verdict.diff],
        "stderr": verdict.errors,
    }
