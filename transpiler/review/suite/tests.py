"""The text of one test module, and the recordings and data that it reads."""

import json
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from addyrt._spelling import snake_case
from transpiler.emit.python.formatting import formatted
from transpiler.review.calls.findings import CallVerdict, Sample
from transpiler.review.calls.twins import free_name
from transpiler.review.runs.expectation import Behaviour
from transpiler.review.runs.files import with_unix_line_ends
from transpiler.review.runs.recordings import INPUT, OUTPUT

_SUPPORT = "import suite_support as support"


class TestModule:
    __test__ = False  # pytest would take it for a test class by its name

    def __init__(self, module: str, script_name: str) -> None:
        self.recordings: dict[str, bytes] = {}
        self.count = 0
        self._module = module
        self._script_name = script_name
        self._imports: set[tuple[str, str]] = set()
        self._functions: dict[str, str] = {}

    def add_run(self, label: str, stdin: bytes, expected: Behaviour, data: str) -> None:
        stem = f"{self._module}.{label}" if label else self._module

        def kept(suffix: str, content: bytes) -> str:
            self.recordings[stem + suffix] = content
            return repr(stem + suffix)

        options = {"stdin": stdin and kept(INPUT, stdin), "data": data and repr(data)}
        options["clock"] = expected.clock and repr(expected.clock)
        given = "".join(f", {name}={x!s}" for name, x in options.items() if x)
        output = "''"
        if expected.printed:
            output = f"support.recorded({kept(OUTPUT, expected.printed.encode())})"
        checks = [f"output == {output}", f"status == {expected.status}"]
        if error := expected.error:
            checks.append(f"error == {error.name!r}" if error.name else "error")
            checks += [f"message == {error.message!r}"] * error.is_thrown
        elif expected.status and not expected.may_have_raised:
            checks.append("error is None")
        if expected.changes:
            text = json.dumps(with_unix_line_ends(expected.changes), indent=2) + "\n"
            name = kept(".files.json", text.encode())
            checks.append(f"files == support.recorded_files({name})")
        elif expected.changes is not None:
            checks.append("files == {}")
        lines = [f"result = run({self._module!r}{given})"]
        lines += (f"assert result.{check}" for check in checks)
        if expected.printed or expected.changes:
            self._imports.add(("support", ""))
        self._add(f"run_{label}", lines, "run")

    def add_calls(self, verdict: CallVerdict) -> None:
        """Calls that need nothing prepared share a test, and the others have one each."""
        title = verdict.name.replace(".setter", "_set")
        simple = [x for x in verdict.samples if x.is_one_call and not x.needs_restart]
        if simple:
            self._imports.update(each for x in simple for each in x.imports)
            self._add(title, [line for sample in simple for line in sample.lines])
        for sample in verdict.samples:
            if sample.needs_restart:
                self._add_restarting(title, sample)
            elif sample not in simple:
                self._imports.update(sample.imports)
                self._add(title, sample.lines)

    def _add_restarting(self, title: str, sample: Sample) -> None:
        own = [each for each in sample.imports if _section(each[0]) == _OWN]
        self._imports.update(each for each in sample.imports if each not in own)
        self._add(title, [*_import_lines(own), "", *sample.lines], "restart")

    def _add(self, title: str, lines: Sequence[str], *fixtures: str) -> None:
        words = (snake_case(word) for word in re.findall(r"[^\W_]+", title, re.ASCII))
        name = free_name("_".join(["test", *words]), self._functions, "_")
        if any(line.startswith("assert capsys") for line in lines):
            fixtures += ("capsys",)
            if "restart" in fixtures:  # the import may print too
                lines = [*lines]
                lines.insert(lines.index("") + 1, "capsys.readouterr()")
        body = "".join(f"    {line}".rstrip() + "\n" for line in lines)
        self._functions[name] = f"def {name}({', '.join(fixtures)}):\n{body}"
        self.count += 1

    def text(self, line_length: int) -> str:
        docstring = f"What {self._script_name} did, for the module {self._module}."
        sections = groupby(sorted(self._imports, key=_order), lambda x: _section(x[0]))
        imports = ("\n".join(_import_lines(group)) for _, group in sections)
        head = "\n\n".join([f'"""{_quotable(docstring)}"""', *imports])
        return formatted("\n\n\n".join([head, *self._functions.values()]), line_length)


_STANDARD, _RUNTIME, _OWN = range(3)


def _section(module: str) -> int:
    if module in sys.stdlib_module_names:
        return _STANDARD
    return _RUNTIME if module in ("addyrt", "support") else _OWN


def _order(imported: tuple[str, str]) -> tuple[int, bool, tuple[str, str]]:
    return _section(imported[0]), bool(imported[1]), imported


def _import_lines(imports: Iterable[tuple[str, str]]) -> Iterator[str]:
    for (module, is_from), group in groupby(imports, lambda x: (x[0], bool(x[1]))):
        if is_from:
            yield f"from {module} import {', '.join(name for _, name in group)}"
        else:
            yield _SUPPORT if module == "support" else f"import {module}"


def _quotable(text: str) -> str:
    return "".join(c if c.isprintable() and c not in '\\"' else "?" for c in text)
