from transpiler.analysis.resolve.imports import (
    imports_first,
    script_imports,
    split_programs,
)
from transpiler.options import CURRENT_DIALECT
from transpiler.source import Source
from transpiler.syntax.parser import parse


def test_imports_are_found_anywhere():
    text = r"""import a::b;
        import System::IO as io;
        function f() { if (true) import c; }
        eval('import d');
        eval("eval('\x69mport e;')");
        println('import nothing;');
    """
    tree, errors = parse(Source("main.add", text), CURRENT_DIALECT)
    assert not errors
    found = [(i.path, i.span.line) for i in script_imports(tree, CURRENT_DIALECT)]
    assert found == [(["a", "b"], 1), (["c"], 3), (["d"], 4), (["e"], 5)]


def test_programs_are_what_imports_connect():
    graph = {"a": "l", "b": "", "c": "l", "l": "m", "m": "l"}
    assert split_programs(list(graph), graph.get) == [["a", "c", "l", "m"], ["b"]]
    assert imports_first("ac", graph.get) == ["m", "l", "a", "c"]


def test_a_long_chain_needs_no_recursion():
    chain = list(range(5000))

    def imports(number):
        return chain[number + 1 : number + 2]

    assert imports_first([0], imports) == chain[::-1]
    assert split_programs(chain, imports) == [chain]
