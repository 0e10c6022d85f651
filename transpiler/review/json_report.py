"""The report for programs. docs/review.md describes its format."""

import json
from collections import Counter
from typing import Any

from transpiler import __version__
from transpiler.codes.base import Rank
from transpiler.diagnostics import Diagnostic
from transpiler.review.bridge import BridgedType
from transpiler.review.calls.findings import CallVerdict
from transpiler.review.coverage import Coverage
from transpiler.review.facts import RANK_KEYS, Facts, FileFacts, NativeShare
from transpiler.review.verdict import DiffLine, Outcome, Verdict

FORMAT_VERSION = 1  # raised when a key is removed or changes its meaning

Json = dict[str, Any]


def render_json(facts: Facts) -> str:
    found = facts.verification
    document = {
        "version": FORMAT_VERSION,
        "addy2py": __version__,
        "summary": {
            "scripts": len(facts.scripts),
            "converted": facts.converted,
            "notes": _counts(facts.counts),
            "native": _share(facts.share),
            "verification": (
                None if found.runs is None else _outcomes(found.script_outcomes)
            ),
            "functions": (
                None if found.functions is None else _outcomes(found.function_outcomes)
            ),
            "coverage": (
                None if found.coverage is None else _coverage(found.total_coverage)
            ),
        },
        "files": [describe_file(file) for file in facts.files],
        "other_notes": [_note(note, None) for note in facts.other_notes],
        "bridged_types": [_bridged(each) for each in facts.bridged],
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
        "functions": file.functions and [_function(each) for each in file.functions],
        "coverage": file.coverage
        and _coverage(file.coverage) | {"missed_lines": file.coverage.missed_lines},
        "links": [{"script": link.script, "python": link.python} for link in links],
    }


def _counts(counts: Counter[Rank]) -> Json:
    return {key: counts[rank] for rank, key in RANK_KEYS.items()}


def _share(share: NativeShare) -> Json:
    ratio = _rounded(share.ratio)
    return {"statements": share.statements, "native": share.native, "share": ratio}


def _coverage(part: Coverage) -> Json:
    ratio = _rounded(part.ratio)
    return {"statements": part.statements, "reached": part.reached, "share": ratio}


def _rounded(ratio: float | None) -> float | None:
    return None if ratio is None else round(ratio, 4)


def _outcomes(counts: Counter[Outcome]) -> Json:
    return {outcome.value: counts[outcome] for outcome in Outcome}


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
    runs = [{"label": run.label} | _run(run) for run in verdict.runs]
    return _run(verdict) | {"runs": runs}


def _run(verdict: Verdict) -> Json:
    return {
        "outcome": verdict.outcome.value,
        "reason": verdict.reason,
        "line": verdict.line,
        "diff": _diff(verdict.diff),
        "stderr": verdict.errors,
        "files": [
            {"path": file.path, "reason": file.reason, "diff": _diff(file.diff)}
            for file in verdict.files
        ],
    }


def _diff(lines: tuple[DiffLine, ...]) -> list[str]:
    return [line.sign + line.text for line in lines]


def _function(verdict: CallVerdict) -> Json:
    return {
        "name": verdict.name,
        "line": verdict.line,
        "outcome": verdict.outcome.value,
        "reason": verdict.reason,
        "calls": verdict.calls,
        "difference": verdict.difference and verdict.difference._asdict(),
    }


def _bridged(bridged: BridgedType) -> Json:
    first = bridged.uses[0]
    uses = [{"path": x.path, "line": x.line, "column": x.column} for x in bridged.uses]
    return {"name": bridged.name, "code": first.code, "fix": first.fix, "uses": uses}
