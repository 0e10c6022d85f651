"""`addyrt.isolated`, on modules shaped like generated ones."""

import importlib
import sys

MODULES = {
    "__init__": "",
    "tally": "calls = 0\ndef count():\n    global calls\n    calls += 1\n",
    "late": "from isolated_app.tally import count\ncount()\n",
    "rule": """
from importlib import import_module
from addyrt import isolated
from isolated_app import tally

@isolated("isolated_app.tally", "isolated_app.late")
def main(*, extra):
    import_module("isolated_app.late")
    tally.count()
    return tally.calls + extra
""",
}


def test_each_call_has_fresh_modules(tmp_path, monkeypatch):
    (tmp_path / "isolated_app").mkdir()
    for name, code in MODULES.items():
        (tmp_path / "isolated_app" / f"{name}.py").write_text(code)
    monkeypatch.setattr(sys, "path", [str(tmp_path), *sys.path])
    rule = importlib.import_module("isolated_app.rule")
    assert [rule.main(extra=10), rule.main(extra=20)] == [12, 22]
    assert sys.modules["isolated_app"].tally.calls == 0
    assert "isolated_app.late" not in sys.modules
