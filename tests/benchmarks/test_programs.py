"""The benchmarks convert. `run_speed.py` runs them."""

from pathlib import Path

import pytest

from transpiler import convert_tree

SCRIPTS = sorted(Path(__file__).with_name("programs").glob("*.add"))


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script.stem)
def test_a_benchmark_converts(script):
    conversion = convert_tree(script)
    assert conversion.ok, conversion.diagnostics
    compile(conversion.code, script.name, "exec")
