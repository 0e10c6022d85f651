"""Every statement but the declarations of functions and classes."""

from collections.abc import Callable
from functools import cached_property

from transpiler.codes import syntax as codes
from transpiler.syntax import nodes as n
from transpiler.syntax.advice import quote
from transpiler.syntax.blocks import BLOCK_ENDS, BlockParser
from transpiler.syntax.comments import has_blank_before
from transpiler.syntax.literals import LITERAL_KINDS
from transpiler.syntax.tokens import Token

StatementRules = dict[str, Callable[[], n.Stmt]]

_CASE_ENDS = BLOCK_ENDS | {"case", "default"}
_CASE_FIX = "use a literal, or an 'if' or a switch expression for other values"


class StatementParser(BlockParser):
    @cached_property
    def _statements(self) -> StatementRules:
        return self.statement_rules()

    def statement_rules(self) -> StatementRules:
        """The method for each kind of token that starts a statement of its own."""
        return {
            "{": self.block,
            "import": self._import,
            "var": self._declaration,
            "const": self._declaration,
            "let": self._let,
            "if": self._if,
            "switch": self._switch,
            "for": self._for,
            "foreach": self._foreach,
            "while": self._while,
            "do": self._do,
            "break": self._break,
            "continue": self._continue,
            "goto": self._goto,
            "return": self._return,
            "yield": self._yield,
            "throw": self._throw,
            "try": self._try,
        }

    def statement(self) -> n.Stmt:
        if rule := self._statements.get(self.token.kind):
            if self.peek().kind == "=" and self.token.is_reserved_word:
                self.reserved(self.token)
            return rule()
        start = self.token.start
        value = self.expression()
        return n.ExprStmt(self._finish(start), value)

    def body(self) -> n.Stmt:
        """What an `if` or a loop controls. There is no empty statement."""
        while self.token.kind == ";":
            self.advance()
        if self.token.kind in BLOCK_ENDS:
            self.unexpected("a statement", "write {} for an empty body")
        return self.block() if self.token.kind == "{" else self.nested(self.statement)

    def _finish(self, start: int) -> n.Span:
        self.end_statement()
        return self.span(start)

    def _head(self) -> n.Expr:
        return self.in_parentheses(self.expression)

    def _misplaced(self, keyword: Token, message: str, fix: str) -> None:
        self.report(codes.MISPLACED, self.span_of(keyword), message, fix)

    # Declarations

    def _import(self) -> n.Stmt:
        start = self.advance().start
        path = self.path()
        alias = self.word() if self.accept("as") else None
        return n.Import(self._finish(start), path, alias)

    def _declaration(self) -> n.Stmt:
        keyword = self.advance()
        is_const = keyword.kind == "const"
        declarators = (
            self.separated(self._constant, ";") if is_const else self.variables()
        )
        self.check_unique(
            "name", ((each.target.name, each.span) for each in declarators)
        )
        return n.VarDecl(self._finish(keyword.start), declarators, is_const)

    def variables(self) -> list[n.Declarator]:
        return self.separated(self.declarator, ";")

    def declarator(self) -> n.Declarator:
        target = self.name()
        value = self.expression() if self.accept("=") else None
        return n.Declarator(self.span(target.span.start), target, value)

    def _constant(self) -> n.Declarator:
        declarator = self.declarator()
        if declarator.value is None:
            self.unexpected("'='", "give the constant a value")
        return declarator

    def _let(self) -> n.Stmt:
        start = self.advance().start
        target_start = self.token.start
        target = self.postfix()
        self.expect("=")
        value = self.expression()
        assignment = n.Assign(self.span(target_start), target, "", value)
        return n.ExprStmt(self._finish(start), assignment)

    # Choices

    def _if(self) -> n.Stmt:
        branches = [self._branch()]
        otherwise = None
        while otherwise is None and self.accept("else"):
            if self.token.kind == "if":
                branches.append(self._branch())
            else:
                otherwise = self.body()
        for start, test, then in reversed(branches):
            otherwise = chain = n.If(self.span(start), test, then, otherwise)
        return chain

    def _branch(self) -> tuple[int, n.Expr, n.Stmt]:
        return self.advance().start, self._head(), self.body()

    def _switch(self) -> n.Stmt:
        keyword = self.advance()
        subject = self._head()
        opener = self.index
        self.expect("{")
        context = self.context._replace(in_switch=True)
        cases = self.within(context, lambda: self.nested(self._cases))
        if self.token.kind in ("case", "default"):
            self.unexpected("'}'", "make 'default' the last section, and have only one")
        if self.token.kind not in BLOCK_ENDS:
            self.unexpected("'case' or 'default'")
        self.close_body(opener)
        if not cases:
            self.report(
                codes.UNEXPECTED_TOKEN,
                self.span_of(keyword),
                "this 'switch' has no section",
                "add a 'case' or a 'default', or remove the statement",
            )
        self._check_cases(cases)
        return n.Switch(self.span(keyword.start), subject, cases)

    def _cases(self) -> list[n.Case]:
        cases = []
        while self.token.kind == "case":
            cases.append(self._case())
        if self.token.kind == "default":
            cases.append(self._case())
        return cases

    def _case(self) -> n.Case:
        keyword = self.advance()
        value = self._case_value() if keyword.kind == "case" else None
        self.expect(":")
        body = self.statements(_CASE_ENDS)
        blank = has_blank_before(self.text, keyword.start)
        return n.Case(self.span(keyword.start), value, body, blank_before=blank)

    def _case_value(self) -> n.Literal:
        expected = "a bool, a string or an int without a sign"
        if self.token.kind not in LITERAL_KINDS:
            self.unexpected(expected, _CASE_FIX)
        value = self.literal()
        if value.kind not in ("bool", "int", "string"):
            message = f"expected {expected}, found {quote(value.text)}"
            self.fail(codes.UNEXPECTED_TOKEN, value.span, message, _CASE_FIX)
        return value

    def _check_cases(self, cases: list[n.Case]) -> None:
        seen: dict[str, n.Literal] = {}
        for case in cases:
            if case.value is None:
                continue
            value = case.value.value
            key = value if isinstance(value, str) else str(int(value))
            first = seen.setdefault(key, case.value)
            if first is not case.value:
                message = (
                    f"this case has the same value as that of line {first.span.line}"
                )
                span = self.span_between(case.span.start, case.value.span.end)
                self.report(
                    codes.REPEATED, span, message, "change or remove one of them"
                )

    # Loops

    def _loop_body(self) -> n.Stmt:
        return self.within(self.context._replace(in_loop=True), self.body)

    def _for(self) -> n.Stmt:
        start = self.advance().start
        opener = self.expect("(")
        first: list[n.Stmt]
        if self.token.kind == "var":
            first = [self._declaration()]
        else:
            values = self.separated(self.expression, ";")
            first = [n.ExprStmt(value.span, value) for value in values]
            self.expect(";")
        test = None if self.token.kind == ";" else self.expression()
        self.expect(";")
        steps = self.separated(self.expression, ")")
        self.close(")", opener)
        body = self._loop_body()
        return n.For(self.span(start), first, test, steps, body)

    def _foreach(self) -> n.Stmt:
        start = self.advance().start
        opener = self.expect("(")
        key = n.Name(self.span_between(self.token.start, self.token.start), "__key")
        if self.token.kind == "var":
            self.unexpected(
                "a name", "remove 'var': the loop declares its own variables"
            )
        value = self.name()
        if self.accept("=>"):
            key, value = value, self.name()
        self.expect("in")
        source = self.expression()
        self.close(")", opener)
        body = self._loop_body()
        return n.ForEach(self.span(start), key, value, source, body)

    def _while(self) -> n.Stmt:
        start = self.advance().start
        test = self._head()
        body = self._loop_body()
        return n.While(self.span(start), test, body)

    def _do(self) -> n.Stmt:
        start = self.advance().start
        body = self._loop_body()
        self.expect("while")
        test = self._head()
        self.end_do()
        return n.DoWhile(self.span(start), body, test)

    def end_do(self) -> None:
        self.end_statement()

    # Jumps

    def _break(self) -> n.Stmt:
        keyword = self.advance()
        if not (self.context.in_loop or self.context.in_switch):
            message = "'break' is not inside a loop or a switch of this function"
            self._misplaced(keyword, message, "use 'return' to leave a function")
        return n.Break(self._finish(keyword.start))

    def _continue(self) -> n.Stmt:
        keyword = self.advance()
        if not self.context.in_loop:
            message = "'continue' is not inside a loop of this function"
            fix = "use 'break' to leave a switch, or 'return' to leave a function"
            self._misplaced(keyword, message, fix)
        return n.Continue(self._finish(keyword.start))

    def _goto(self) -> n.Stmt:
        keyword = self.advance()
        if self.token.kind not in ("case", "default"):
            label = self.word("a label")
            return n.Goto(self._finish(keyword.start), label)
        section = self.advance().kind
        if not self.context.in_switch:
            message = f"'goto {section}' is not inside a switch of this function"
            self._misplaced(keyword, message, "go to a label instead")
        value = self._case_value() if section == "case" else None
        return n.GotoCase(self._finish(keyword.start), value)

    def _return(self) -> n.Stmt:
        keyword = self.advance()
        if self.context.in_finally:
            message = "'return' cannot leave a 'finally' block"
            self._misplaced(keyword, message, "move it after the 'try' statement")
        value = None if self.token.kind in (";", "}") else self.expression()
        if value is not None and self.context.valueless:
            message = f"{self.context.valueless} cannot return a value"
            self.report(codes.MISPLACED, value.span, message, "write 'return;' alone")
        return n.Return(self._finish(keyword.start), value)

    def _yield(self) -> n.Stmt:
        keyword = self.advance()
        if not self.context.can_yield:
            self._misplaced(
                keyword,
                "'yield' belongs in the instance method 'iterator' "
                "or in a block of a switch expression",
                "collect the values in a list and return it",
            )
        value = self.expression()
        return n.Yield(self._finish(keyword.start), value)

    def _throw(self) -> n.Stmt:
        start = self.advance().start
        value = self.expression()
        return n.Throw(self._finish(start), value)

    def _try(self) -> n.Stmt:
        keyword = self.advance()
        resource = self._head() if self.token.kind == "(" else None
        body = self.block()
        error = handler = cleanup = None
        if self.accept("catch"):
            if self.token.kind != "(":
                self.unexpected("'('", "name the error, as in `catch (e)`")
            opener = self.advance()
            error = self.name()
            self.close(")", opener)
            handler = self.block()
        if self.accept("finally"):
            cleanup = self.within(self.context._replace(in_finally=True), self.block)
        if not (resource or handler or cleanup):
            self.report(
                codes.UNEXPECTED_TOKEN,
                self.span_of(keyword),
                "this 'try' has no 'catch', 'finally' or resource",
                "add `catch (e) { ... }` or `finally { ... }` after its block",
            )
        return n.Try(self.span(keyword.start), resource, body, error, handler, cleanup)
