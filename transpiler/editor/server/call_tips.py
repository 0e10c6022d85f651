"""Call tips: the parameters of the call that the cursor is in."""

from __future__ import annotations

from lsprotocol import types as lsp

from transpiler.editor.server.cursor import place_of, tokens_before
from transpiler.editor.server.documents import Document, Place
from transpiler.editor.server.meanings import meanings_of
from transpiler.editor.server.mending import PLACEHOLDER, open_brackets
from transpiler.editor.server.session import Session
from transpiler.editor.server.signatures import Signature, documentation, signatures_of
from transpiler.syntax import tokens as t


def call_tip(
    session: Session, document: Document, place: Place
) -> lsp.SignatureHelp | None:
    dialect = session.project(document).dialect
    tokens = tokens_before(document, place, dialect) or []
    opener = _innermost_call(tokens)
    if opener is None:
        return None
    following = document.text[document.offset(place) :].lstrip()[:1]
    lacks_value = tokens[-1].kind in (",", ":", ".") and following in ("", ",", ")")
    model = session.model_with(document, place, PLACEHOLDER * lacks_value)
    callee = place_of(document.text, tokens[opener - 1].start)
    if model is None or (mention := model.mentions().at(callee)) is None:
        return None
    position, name = _argument(tokens[opener + 1 :])
    found = {
        str(signature): (signature, documentation(meaning))
        for meaning in meanings_of(model, mention)
        for signature in signatures_of(model, meaning)
    }
    tips = [_tip(*each, position, name) for each in found.values()]
    if not tips:
        return None
    fitting = (
        k
        for k, x in enumerate(tips)
        if (x.active_parameter or 0) < len(x.parameters or ())
    )
    active = next(fitting, 0)
    return lsp.SignatureHelp(tips, active, tips[active].active_parameter)


def _innermost_call(tokens: list[t.Token]) -> int | None:
    """The place of its opening parenthesis."""
    for place in reversed(open_brackets(tokens)):
        before = tokens[place - 1].kind if place else ""
        if tokens[place].kind == "(" and before == t.NAME:
            is_declaration = place > 1 and tokens[place - 2].kind in (
                "function",
                "record",
            )
            return None if is_declaration else place
        if tokens[place].kind == "{" and before in (")", "=>"):
            return None  # the statements of a callback
    return None


def _argument(tokens: list[t.Token]) -> tuple[int, str]:
    """The position of the last of some arguments, and its name if it has one."""
    position = start = depth = 0
    in_bars = False
    for place, token in enumerate(tokens):
        depth += (token.kind in t.OPENERS) - (token.kind in t.CLOSERS)
        if token.kind == "|" and not depth:
            in_bars = place == start or (not in_bars and tokens[place - 1].kind == ":")
        elif token.kind == "," and not (depth or in_bars):
            position, start = position + 1, place + 1
    is_named = [each.kind for each in tokens[start : start + 2]] == [t.NAME, ":"]
    return position, tokens[start].text if is_named else ""


def _tip(
    signature: Signature, text: str, position: int, name: str
) -> lsp.SignatureInformation:
    names = [each.name for each in signature.parameters]
    if name:
        position = names.index(name) if name in names else len(names)
    elif names and signature.parameters[-1].variadic:
        position = min(position, len(names) - 1)
    parameters = [lsp.ParameterInformation(each.label) for each in signature.parameters]
    return lsp.SignatureInformation(str(signature), text or None, parameters, position)
