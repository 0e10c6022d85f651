"""Translating a script and running it in this process."""

import io
import sys
from contextlib import redirect_stdout
from unittest import mock

from transpiler.batch.loader import MemoryProgram
from transpiler.options import Options
from transpiler.program import Unit
from transpiler.source import Source
from transpiler.syntax import nodes as n
from transpiler.syntax.parser import parse
from transpiler.translate import translate


def translation(script, options=None, *, infers=True, **libraries):
    """`libraries` gives the text of each script that can be imported, by its name."""
    options = options or Options()
    units = {}
    for name, text in {"script": script, **libraries}.items():
        source = Source(f"{name}.add", text)
        tree, errors = parse(source, options.dialect)
        assert not errors, errors[0]
        units[name] = Unit(source, tree, name, {}, options.dialect, source.path)
    for unit in units.values():
        imports = (node for node in n.walk(unit.tree) if isinstance(node, n.Import))
        unit.imports = {
            node: units[node.path[0]] for node in imports if node.path[0] in units
        }
    return translate(list(units.values()), options, links=True, infers=infers)


def run(script, *, exact=False, infers=True, stdin="", **libraries):
    """What the script prints."""
    result = translation(script, Options(exact=exact), infers=infers, **libraries)
    errors = [each for each in result.diagnostics if each.is_error]
    assert not errors, errors[0]
    output, limit = io.StringIO(), sys.getrecursionlimit()
    program = MemoryProgram(result.modules)
    try:
        with redirect_stdout(output), mock.patch("sys.stdin", io.StringIO(stdin)):
            program.run_as_main("script")
    except SystemExit:
        pass
    finally:
        sys.setrecursionlimit(limit)
    return output.getvalue()
