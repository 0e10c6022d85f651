"""Declarations of functions, classes and records: the last part of the grammar."""

from functools import partial

from transpiler.codes import syntax as codes
from transpiler.syntax import nodes as n
from transpiler.syntax.blocks import BLOCK_ENDS
from transpiler.syntax.cursor import Context
from transpiler.syntax.member_rules import member_faults
from transpiler.syntax.members import MODIFIERS, MemberParser
from transpiler.syntax.statements import StatementRules
from transpiler.syntax.tokens import NAME

_DECLARATION_STARTS = ("function", "extern", "record", "class", *MODIFIERS)
_LIST_FIX = "a '[' that starts a statement opens attributes: put a list in parentheses"


class Parser(MemberParser):
    """The whole grammar of the current language."""

    def statement_rules(self) -> StatementRules:
        starts = ("[", *_DECLARATION_STARTS)
        return super().statement_rules() | dict.fromkeys(starts, self._annotated)

    def _annotated(self) -> n.Stmt:
        start = self.token.start
        if self.token.kind == "[" and self.peek().kind != NAME:
            self.advance()
            self.unexpected("the name of an attribute", _LIST_FIX)
        annotations = self.annotations()
        kind = self.token.kind
        if kind not in _DECLARATION_STARTS:
            self.unexpected("a function, class or record after attributes", _LIST_FIX)
        declaration: n.FunctionDecl | n.ClassDecl
        if kind in ("function", "extern"):
            declaration = self._function(start)
        else:
            declaration = (
                self._record(start) if kind == "record" else self._class(start)
            )
            self.faults += member_faults(declaration)
        declaration.annotations = annotations
        return declaration

    def _function(self, start: int) -> n.FunctionDecl:
        is_external = self.accept("extern")
        keyword = self.expect("function")
        if self.token.kind == "(":
            self.unexpected(
                "the name of a function",
                "name it, or put it in parentheses to call it at once",
            )
        name = self.word("the name of a function")
        parameters = self.parameters()
        if is_external:
            self.end_statement()
            function = n.Function(self.span(keyword.start), name, parameters, None)
        else:
            function = self.function_from(keyword.start, name, parameters, Context())
        return n.FunctionDecl(self.span(start), function)

    def _class(self, start: int) -> n.ClassDecl:
        modifier = self.advance().kind if self.token.kind in MODIFIERS else None
        if not self.accept("class"):
            self.unexpected("'class'", f"'{modifier}' applies to a class or a member")
        name = self.word("the name of a class")
        parent = None
        if self.token.kind == ":":
            colon = self.advance()
            parent = self.word("the name of the parent class")
            if modifier == "static":
                self.report(
                    codes.BAD_MEMBER,
                    self.span(colon.start),
                    "a static class cannot have a parent",
                    "remove the parent or 'static'",
                )
        members = self.nested(partial(self._class_body, name))
        return n.ClassDecl(self.span(start), name, modifier, parent, members)

    def _record(self, start: int) -> n.ClassDecl:
        self.advance()
        name = self.word("the name of a record")
        parameters = self.parameters()
        members = []
        if self.token.kind == "{":
            members = self.nested(partial(self._class_body, name))
        else:
            self.end_statement()
        return n.ClassDecl(self.span(start), name, None, None, members, parameters)

    def _class_body(self, class_name: str) -> list[n.Member]:
        opener = self.index
        self.expect("{")
        members: list[n.Member] = []
        while self.token.kind not in BLOCK_ENDS:
            self.append_or_skip(
                members, partial(self.member, class_name), in_class=True
            )
        self.close_body(opener)
        return members
