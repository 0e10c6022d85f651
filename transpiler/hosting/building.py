"""Translating text for the engine: the ordinary translation, plus a way out for a value."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from transpiler.batch.build import convert_with
from transpiler.batch.reading import decode_script
from transpiler.batch.results import Conversion
from transpiler.batch.settings import Settings
from transpiler.codes.syntax import UNEXPECTED_TOKEN
from transpiler.hosting.errors import CompileError
from transpiler.options import Options
from transpiler.program import Translation, Unit
from transpiler.source import Source
from transpiler.syntax import nodes as n
from transpiler.syntax.parser import parse
from transpiler.translate import translate

# An extra binding, through which a formula's value or a function reaches the engine.
# It also gives a script without bindings a `main` that can be called again.
# It starts as a function that returns its argument.
RESULT = "addyEngineResult"

# Changes the entry script's tree before it is translated, or refuses it.
Rewrite = Callable[[Unit], None]


def build(
    text: str, name: str, settings: Settings, rewrite: Rewrite | None = None
) -> Conversion:
    """Translate a script and its imports, or raise `CompileError`."""

    def translator(
        units: Sequence[Unit], options: Options, *, links: bool
    ) -> Translation:
        try:
            for unit in units:
                if rewrite and unit.source.text == content.text:
                    rewrite(unit)
        except CompileError as refusal:
            return Translation([], list(refusal.diagnostics))
        return translate(
            units, options, links=links, open_functions=bool(rewrite), formatted=False
        )

    bindings = (*settings.options.bindings, RESULT)
    settings = replace(settings, options=replace(settings.options, bindings=bindings))
    content = decode_script(text.encode(errors="surrogatepass"), name, "utf-8")
    result = convert_with(translator, settings, (name, content))
    if not result.ok:
        raise CompileError(result.diagnostics)
    return result


def terminated(text: str) -> str:
    """Text whose last `;` is optional. The line end closes a comment."""
    return f"{text}\n;"


def formula_text(text: str, dialect: str) -> str:
    """A formula as a script. Without brackets, a set or a map would be read as a block."""
    forms = (terminated(text), f"({text}\n);")
    return next((f for f in forms if not parse(Source("", f), dialect)[1]), text)


def last_expression(tree: n.Script) -> n.ExprStmt | None:
    """The last statement, if that is an expression."""
    body = tree.block.body
    return body[-1] if body and isinstance(body[-1], n.ExprStmt) else None


def keep_last_value(unit: Unit) -> None:
    if last := last_expression(unit.tree):
        unit.tree.block.body[-1] = _deliver(last.value, last.span)
        return
    span = [unit.tree, *unit.tree.block.body][-1].span
    message = "a formula must end with an expression"
    raise CompileError([unit.source.diagnose(UNEXPECTED_TOKEN, span, message)])


def keep_function(name: str) -> Rewrite:
    def rewrite(unit: Unit) -> None:
        body = unit.tree.block.body
        # Right after its declaration, a `return` further down cannot skip it.
        places = (
            place + 1
            for place, each in enumerate(body)
            if isinstance(each, n.FunctionDecl) and each.function.name == name
        )
        span = unit.tree.span
        # Passed to a function of the host, it is known to be called with anything.
        handed = n.Call(span, n.Name(span, RESULT), [n.Item(span, n.Name(span, name))])
        body.insert(next(places, len(body)), _deliver(handed, span))

    return rewrite


def _deliver(value: n.Expr, span: n.Span) -> n.ExprStmt:
    return n.ExprStmt(span, n.Assign(span, n.Name(span, RESULT), "", value))
