"""Using a row of the library table: its native form where one fits, else its helper."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import libcst as cst

from addyrt._spelling import snake_case, to_python
from transpiler.analysis.infer.cells import Argument
from transpiler.analysis.infer.rowcalls import (
    literal_value,
    place_arguments,
    row_call,
    type_of_literal,
    type_of_value,
)
from transpiler.emit.core import row_templates
from transpiler.emit.core.emitter import Emitter
from transpiler.emit.core.review_notes import explain_guard, explain_helper
from transpiler.emit.core.values import Value, is_cheap
from transpiler.emit.python import ir, py, recognise
from transpiler.emit.python.py import Expr
from transpiler.library.rows import Assumption, Call, Role, Row
from transpiler.syntax import nodes as n
from transpiler.types import lattice as t
from transpiler.types.lattice import Type


@dataclass(frozen=True)
class Arg:
    """An argument. When it is spread, its value is already `*items`, typed as an item."""

    value: Value
    name: str | None = None
    item: n.Item | None = None

    @property
    def is_spread(self) -> bool:
        return isinstance(self.value.code, cst.StarredElement)

    def typed(self) -> Argument:
        value = self.value
        node = None if self.is_spread else value.node
        kind = value.type
        if isinstance(node, n.Literal) and kind.is_unknown:  # as that of a pattern is
            kind = type_of_literal(node)
        return Argument(kind, self.name, self.is_spread, literal_value(node), node)


class Operation:
    """A row with its operands. `order` lists them as the script evaluates them."""

    def __init__(
        self,
        e: Emitter,
        row: Row,
        args: Sequence[Arg | Value],
        receiver: Value | None = None,
        order: Sequence[int] = (),
    ) -> None:
        self.args = [arg if isinstance(arg, Arg) else Arg(arg) for arg in args]
        if row.when_spread and any(arg.is_spread for arg in self.args[:2]):
            row = row.when_spread
        self.e, self.row = e, row
        self.node: n.Node | None = None  # once it is asked for its code
        self._assumes_values = False  # the form that was chosen raises for null
        self.has_receiver = receiver is not None
        self.placed = place_arguments(row, [arg.typed() for arg in self.args])
        # The receiver, if any, is operand 0 from here on.
        if receiver:
            self.args.insert(0, Arg(receiver))
        rejecting = list(row.rejects_null if self.placed else ())
        if not row.receiver.may_be(t.NULL):
            rejecting.append("self")
        for place in (place for name in rejecting for place in self._places(name)):
            if self.args[place].value.if_present and self._may_rename_error():
                self.args[place] = replace(
                    self.args[place], value=self.args[place].value.present()
                )
        self.order = list(order or range(len(self.args)))

    def _places(self, name: str) -> list[int]:
        if name == "self":
            return [0] if self.has_receiver else []
        return [
            place + self.has_receiver for place in (self.placed or {}).get(name, ())
        ]

    def template(self, *, used: bool = True) -> str | None:
        """The native form that fits, if its operands can be evaluated as it uses them."""
        call = self._call()
        found = call and self.row.native(call, used=used)
        self._assumes_values = bool(found and found[0].assumes is Assumption.NOT_NULL)
        return found[1] if found and self._can_serve(found[1]) else None

    def _call(self) -> Call | None:
        """What the row needs to know to pick a form; None if no form can fit."""
        if self.placed is None or not self.row.forms:
            return None
        receiver = self.args[0].value.type if self.has_receiver else t.NEVER
        if self.has_receiver and not self._fits(receiver):
            return None
        args = [arg.typed() for arg in self.args[self.has_receiver :]]
        node = self.args[0].value.node if self.has_receiver else None
        call = row_call(self.e.world, self.row, receiver, args, node)
        call.error_is_read = self._error_is_read
        return call

    @property
    def _error_is_read(self) -> bool:
        nodes = filter(None, (self.node, *(arg.value.node for arg in self.args)))
        node = next(nodes, self.e.scope.function)
        return self.e.facts.error_name_matters(node)

    def _may_rename_error(self) -> bool:
        """A missing key raises as null does for an operator, but not for a method."""
        return not (self.row.role in (Role.METHOD, Role.CAST) and self._error_is_read)

    def _explain_guard(self, node: n.Node, *, used: bool) -> bool:
        """Show the plain Python, if only a missing guard stands in its way."""
        call = self._call()
        for form, template in self.row.candidates(call, used=used) if call else ():
            if form.guard and call and not form.guard.holds(call):
                plain = row_templates.preview(template, self._bound())
                explain_guard(self.e, node, self.row.fallback, plain, form.guard.case)
                return True
        return False

    def _fits(self, receiver: Type) -> bool:
        wanted = self.row.receiver
        present = receiver if wanted.may_be(t.NULL) else receiver.without(t.NULL)
        return present.within(wanted) and (
            not wanted.refs or present.refs <= wanted.refs
        )

    def _can_serve(self, template: str) -> bool:
        uses = row_templates.parsed(template).uses
        if ("copy", True) in uses and "copy" in self.e.all_names:
            return False  # the script's own would have to change its name
        for name in self.row.operand_names:
            own = [is_sure for used, is_sure in uses if used == name]
            for place in self._places(name) if own != [True] else ():
                value = self.args[place].value
                if not (is_cheap(value) or (own == [False] and value.effects.is_pure)):
                    return False
                may_be_skipped = not any(own) and not recognise.is_simple(value.code)
                if may_be_skipped and self.e.may_raise(value):
                    return False
        return True

    def _operands(self, template: str) -> Mapping[str, Value | Sequence[Value]]:
        uses = row_templates.parsed(template).uses
        python_order = [place for name, _ in uses for place in self._places(name)]
        self._arrange(list(dict.fromkeys(python_order)))
        self._say_not_none()
        return self._bound()

    def _say_not_none(self) -> None:
        """A null operand raises either way, but a type checker must be told."""
        e = self.e
        if self.row.role is not Role.OPERATOR or not self._assumes_values:
            return
        for place, arg in enumerate(self.args):
            value = arg.value
            present = value.type.without(t.NULL)
            is_doubtful = value.type.has(t.NULL) and present and not present.is_unknown
            is_told = value.node and e.facts.symbol_of.get(value.node) in e.assured
            if is_doubtful and not is_told:
                if all(each.value.effects.is_pure for each in self.args[place + 1 :]):
                    checked = value.coded(e.call("not_none", value.code))
                    self.args[place] = replace(arg, value=checked)

    def _bound(self) -> Mapping[str, Value | Sequence[Value]]:
        operands: dict[str, Value | Sequence[Value]] = {}
        if self.has_receiver:
            operands["self"] = self.args[0].value
        for name, default, variadic in self.row.parameters:
            given = [self.args[place].value for place in self._places(name)]
            if variadic:
                operands[name] = given
            else:
                operands[name] = (
                    given[0]
                    if given
                    else Value(py.literal(default), type_of_value(default))
                )
        return operands

    def _arrange(self, python_order: Sequence[int]) -> None:
        if python_order == self.order:
            return
        values = [self.args[place].value for place in self.order]
        self.e.reorder(values, [self.order.index(place) for place in python_order])
        for place, value in zip(self.order, values, strict=True):
            self.args[place] = replace(self.args[place], value=value)

    def native(self) -> Expr | None:
        template = self.template()
        return (
            row_templates.fill(self.e, template, self._operands(template))
            if template
            else None
        )

    def code(self, node: n.Node | None = None) -> Expr:
        self.node = node
        return self.native() or self.helper(node)

    def statement(self, node: n.Node | None = None) -> ir.Simple:
        self.node = node
        if template := self.template(used=False):
            return row_templates.fill_statement(
                self.e, template, self._operands(template)
            )
        return ir.evaluate(self.helper(node, used=False))

    def helper(self, node: n.Node | None = None, *, used: bool = True) -> Expr:
        e, row = self.e, self.row
        named = [p for p, arg in enumerate(self.args) if arg.name]
        self._arrange(range(len(self.args)))
        args = [self._argument(arg) for arg in self.args]
        if not row.fallback:  # a member of one of our .NET classes
            member = py.attribute(self.args[0].value.code, dotnet_member(row.name))
            return py.call(member, *args[1:]) if row.role is Role.METHOD else member
        if not named and self._looks_up_first():
            receiver = self.args[0].value.code
            return py.call(
                e.call("method_of", receiver, py.string(row.name)), *args[1:]
            )
        function = row_templates.fill(e, row.fallback, {})
        if row.role is Role.CONSTANT:
            return function
        if node and row.forms and not self._explain_guard(node, used=used):
            explain_helper(e, node, row.fallback, [arg.value for arg in self.args])
        return py.call(function, *args)

    def _looks_up_first(self) -> bool:
        """Whether it shows that null has no such method before the arguments run."""
        if self.row.role is not Role.METHOD or self.row.receiver.may_be(t.NULL):
            return False
        receiver, *values = (arg.value for arg in self.args)
        is_noticed = self.e.analysis.failures.is_noticed
        return receiver.type.has(t.NULL) and any(
            value.node and is_noticed(value.node) for value in values
        )

    def _argument(self, arg: Arg) -> Expr | cst.Arg:
        if not arg.name:
            return arg.value.code
        is_ours = any(parameter.name == arg.name for parameter in self.row.parameters)
        keyword = (
            to_python(snake_case(arg.name))
            if is_ours
            else self.e.names.argument(arg.name)
        )
        return py.keyword(keyword, arg.value.code)


def dotnet_member(name: str) -> str:
    return to_python(snake_case(name))


def operate(
    e: Emitter, role: Role, name: str, *operands: Value, node: n.Node | None = None
) -> Expr:
    return Operation(e, e.table.require(role, name), operands).code(node)
