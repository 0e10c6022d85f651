"""Hiding settled lines from black does not change what it writes."""

import black
import pytest

from transpiler.emit.python.formatting import formatted

LONG = ", ".join(f"argument_{number}" for number in range(9))
MODULES = {
    "blank lines": "import os\nX = 1\ndef f(a: int) -> int:\n    return a\nclass C:\n"
    "    y = 2\n    def g(self) -> None:\n        pass\nf(X)\n",
    "empty bodies": "class C:\n    def g(self) -> int:\n        ...\n",
    "long lines": f"def f({LONG}) -> None:\n    if a:\n        x = 1\n        g({LONG})\n",
    "spacing": "def f(a: int) -> None:\n    x = a ** 2\n    y = b[a + 1:]\n    z = 'q'\n",
    "the mask's own name": "_settled_0 = 1\nx = '''\n_settled_1\n'''\n",
}


@pytest.mark.parametrize("code", MODULES.values(), ids=MODULES)
@pytest.mark.parametrize("width", [30, 88])
def test_the_result_is_that_of_black(code, width):
    mode = black.Mode({black.TargetVersion.PY311}, width)
    assert formatted(code, width) == black.format_str(code, mode=mode)
