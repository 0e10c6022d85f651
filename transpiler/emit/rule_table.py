"""Which function translates each kind of node."""

from transpiler.emit.assignment import increments, statements
from transpiler.emit.calls import dispatch, new
from transpiler.emit.classes import declarations
from transpiler.emit.core.rules import Rules
from transpiler.emit.expressions import atoms, displays, logic, members, operators, text
from transpiler.emit.flow import (
    blocks,
    counting_loops,
    foreach,
    gotos,
    is_tests,
    jumps,
    loops,
    switch_expression,
    switch_statement,
)
from transpiler.emit.functions import closures, definitions
from transpiler.syntax import nodes as n

RULES = Rules(
    expression={
        n.Assign: statements.assignment_value,
        n.Attribute: members.attribute,
        n.Binary: operators.binary,
        n.Call: dispatch.call,
        n.Cast: operators.cast,
        n.Conditional: logic.conditional,
        n.Group: atoms.group,
        n.Index: members.index,
        n.Is: is_tests.is_value,
        n.Lambda: closures.closure,
        n.ListDisplay: displays.list_display,
        n.Literal: atoms.literal,
        n.MapDisplay: displays.map_display,
        n.Name: atoms.name,
        n.New: new.new,
        n.NotEmpty: logic.not_empty,
        n.ObjectDisplay: displays.object_display,
        n.Path: members.path,
        n.SetDisplay: displays.set_display,
        n.Slice: members.slice_,
        n.Step: increments.step_value,
        n.SwitchExpr: switch_expression.switch_value,
        n.Template: text.template,
        n.This: atoms.this,
        n.ThrowExpr: logic.throw_expression,
        n.TupleDisplay: displays.tuple_display,
        n.TypeOf: atoms.type_of,
        n.Unary: operators.unary,
        n.With: new.copy_with,
    },
    statement={
        gotos.Region: gotos.region,
        gotos.Search: gotos.search,
        n.Block: blocks.block,
        n.Break: jumps.jump_statement,
        n.ClassDecl: declarations.declaration,
        n.Continue: jumps.jump_statement,
        n.DoWhile: loops.do_while,
        n.ExprStmt: statements.expression_statement,
        n.For: counting_loops.for_,
        n.ForEach: foreach.for_each,
        n.FunctionDecl: definitions.declaration,
        n.Goto: jumps.jump_statement,
        n.GotoCase: jumps.jump_statement,
        n.If: blocks.if_,
        n.Import: blocks.import_,
        n.Label: gotos.label,
        n.Return: definitions.return_,
        n.Switch: switch_statement.switch,
        n.Throw: logic.throw,
        n.Try: blocks.try_,
        n.VarDecl: statements.variables,
        n.While: loops.while_,
        n.Yield: switch_expression.yield_,
    },
    condition={
        n.Binary: logic.logical_condition,
        n.Expr: logic.any_condition,
        n.Is: is_tests.is_test,
        n.Unary: logic.negation,
    },
    effect={
        n.Assign: statements.assignment,
        n.Binary: logic.guarded_effect,
        n.Call: dispatch.call_statement,
        n.Step: increments.step,
    },
    delivery={
        n.Binary: logic.deliver_coalesce,
        n.Conditional: logic.deliver_conditional,
        n.SwitchExpr: switch_expression.deliver_switch,
        n.ThrowExpr: logic.deliver_throw,
    },
)
