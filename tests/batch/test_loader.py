import sys
from importlib import import_module

import pytest

from transpiler.batch.loader import MemoryProgram
from transpiler.program import LineLink, Module

LIBRARY = Module(
    "kit.tools.lib",
    "def ratio(x):\n    return 1 / x\n",
    "lib.add",
    links=[LineLink((10, 14), (1, 2)), LineLink((12, 12), (2, 2))],
)
ENTRY = Module(
    "kit.entry",
    "from kit.tools.lib import ratio\nimport kit.entry\nprint(__name__)\nratio(0)\n",
    "entry.add",
)


def test_modules_can_be_imported_only_while_installed():
    with MemoryProgram([LIBRARY]).installed():
        library = import_module("kit.tools.lib")
    assert library.ratio(2) == 0.5
    with pytest.raises(ImportError):
        import_module("kit")


def test_an_error_is_traced_to_the_innermost_statement(capsys):
    program, main = MemoryProgram([LIBRARY, ENTRY]), sys.modules["__main__"]
    with pytest.raises(ZeroDivisionError) as caught:
        program.run_as_main("kit.entry")
    assert capsys.readouterr().out == "__main__\n"
    assert sys.modules["__main__"] is main
    description = program.describe(caught.value, "entry.add")
    assert description.startswith("lib.add:12: DivideByZeroException: ")
