"""The language of a `DataTable`'s filters, computed columns and totals.

An empty cell is None here, and so is the answer of a test that meets one.
"""

from __future__ import annotations

import operator
import re
import statistics
from collections.abc import Callable, Mapping
from datetime import datetime
from functools import cmp_to_key, partial, reduce
from typing import TYPE_CHECKING, Any

import addyrt
from addyrt._date_parsing import parse_invariant
from addyrt._errors import ScriptError
from addyrt._kinds import kind_of
from addyrt.dotnet._convert import Convert
from addyrt.dotnet._culture_info import CultureInfo
from addyrt.dotnet._data_columns import CONVERSIONS, NULL, DataColumn
from addyrt.dotnet._decimals import Decimals
from addyrt.dotnet._expression_reader import (
    Compiled,
    ExpressionReader,
    Operator,
    strict,
)
from addyrt.dotnet._formatting import object_text
from addyrt.dotnet._math import Math
from addyrt.dotnet._strings import String

if TYPE_CHECKING:
    from addyrt.dotnet._data_table import DataTable

_EVALUATE = "EvaluateException"
_KEYWORDS = "and or not in like is null true false".split()
_LITERALS = {"true": True, "false": False, "null": None}
# Two operands are converted to the first of these that either of them has.
_WIDENINGS: dict[str, Callable[..., Any]] = {
    "date": Convert.to_date_time,
    "float": Convert.to_double,
    "decimal": Convert.to_decimal,
    "long": Convert.to_int64,
    "int": Convert.to_int32,
    "bool": Convert.to_boolean,
}
_COMPARISONS = {"=": "eq", "<>": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge"}
_ON_DECIMALS = {
    "+": "add",
    "-": "subtract",
    "*": "multiply",
    "/": "divide",
    "%": "remainder",
}


def _alike(a: Any, b: Any) -> tuple[Any, Any]:
    kinds = {kind_of(a), kind_of(b)}
    convert = next((each for kind, each in _WIDENINGS.items() if kind in kinds), None)
    if not convert or len(kinds) == 1:
        return a, b
    try:
        return convert(a, CultureInfo.invariant_culture), convert(
            b, CultureInfo.invariant_culture
        )
    except ScriptError:
        raise ScriptError(f"cannot combine {a!r} with {b!r}", _EVALUATE) from None


def order(a: Any, b: Any, minds_case: bool) -> int:
    """-1, 0 or 1. An empty cell comes first, and spaces at the end do not count."""
    if a is None or b is None:
        return (b is None) - (a is None)
    a, b = _alike(a, b)
    if isinstance(a, str) or kind_of(a) == "resource":
        return String.compare(str(a).rstrip(" "), str(b).rstrip(" "), not minds_case)
    return int(a > b) - int(a < b)


def _unless_null(function: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *values: None if any(v is None for v in values) else function(*values)


def _computed(sign: str, a: Any, b: Any) -> Any:
    if sign == "+" and (isinstance(a, str) or isinstance(b, str)):
        return object_text(a) + object_text(b)
    a, b = _alike(a, b)
    if isinstance(a, str | bool):
        raise ScriptError(f"{sign} cannot take {a!r} and {b!r}", _EVALUATE)
    if isinstance(a, addyrt.Decimal):
        return getattr(Decimals, _ON_DECIMALS[sign])(a, b)
    if sign == "/":
        return float(a) / float(b) if b else float(a) * Math.pow(0, -1)
    return getattr(addyrt, _ON_DECIMALS[sign])(a, b)


def _arithmetic(signs: str) -> dict[str, Operator]:
    return {sign: strict(_unless_null(partial(_computed, sign))) for sign in signs}


def _logic(decisive: bool) -> Operator:
    def operate(left: Compiled, right: Compiled, row: Any) -> Any:
        if (first := left(row)) is decisive or (second := right(row)) is decisive:
            return decisive
        return None if first is None or second is None else not decisive

    return operate


_OR, _AND = _logic(True), _logic(False)


def _like(minds_case: bool, text: Any, pattern: Any) -> bool:
    if not (isinstance(text, str) and isinstance(pattern, str)):
        raise ScriptError("LIKE takes two strings", _EVALUATE)
    parts = re.fullmatch(
        r"([*%]*)((?:\[.\]|[^*%\[])*)([*%]*)", pattern.rstrip(" "), re.S
    )
    if not parts:
        raise ScriptError(f"a wildcard is in the middle of {pattern!r}", _EVALUATE)
    middle = re.escape(re.sub(r"\[(.)\]", r"\1", parts[2]))
    source = f"{parts[1] and '.*'}{middle}{parts[3] and '.*'}"
    return bool(
        re.fullmatch(source, text.rstrip(" "), re.S | (0 if minds_case else re.I))
    )


def _sum(values: list[Any]) -> Any:
    if isinstance(values[0], str | bool | datetime):
        raise ScriptError("only numbers can be added up", "DataException")
    total = reduce(partial(_computed, "+"), values)
    return addyrt.Long(total) if isinstance(total, int) else total


def _average(values: list[Any]) -> Any:
    if not isinstance(total := _sum(values), int):
        return _computed("/", total, len(values))
    return type(values[0])(Math.div_rem(total, len(values))[0])


def _spread(measure: Callable[..., float]) -> Callable[[list[Any]], float | None]:
    return lambda values: measure(map(float, values)) if len(values) > 1 else None


_TOTALS: dict[str, Callable[[list[Any]], Any]] = {
    "sum": _sum,
    "avg": _average,
    "count": len,
    "min": partial(min, key=cmp_to_key(partial(order, minds_case=False))),
    "max": partial(max, key=cmp_to_key(partial(order, minds_case=False))),
    "stdev": _spread(statistics.stdev),
    "var": _spread(statistics.variance),
}
# Each with its number of arguments.
_FUNCTIONS: dict[str, tuple[int, Callable[..., Any]]] = {
    "len": (1, _unless_null(lambda text: len(object_text(text)))),
    "trim": (1, _unless_null(lambda text: object_text(text).strip())),
    "abs": (1, _unless_null(abs)),
    "isnull": (2, lambda value, other: other if value is None else value),
    "convert": (2, _unless_null(lambda value, kind: CONVERSIONS[kind](value))),
    "iif": (3, lambda test, yes, no: yes if test else no),
    "substring": (
        3,
        _unless_null(lambda text, at, size: text[at - 1 : at - 1 + size] or None),
    ),
}


class DataExpression(ExpressionReader):
    """Compiles into a function of a row. Totals are over `rows`, or the whole table."""

    TOKEN = re.compile(
        r"'(?:[^']|'')*'|#[^#]*#|\[(?:\\.|[^\]])*\]|`[^`]*`|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|\w+|<>|[<>]=|\S"
    )
    ERROR = "SyntaxErrorException"

    def __init__(
        self, text: str, table: DataTable, rows: list[Any] | None = None
    ) -> None:
        super().__init__(text)
        self.tokens = [t.lower() if t.lower() in _KEYWORDS else t for t in self.tokens]
        self._table, self._rows = table, rows
        # Which of the functions made so far are columns, constants, or compare the two.
        self._columns: dict[Compiled, DataColumn] = {}
        self._constants: set[Compiled] = set()
        self._lookups: dict[Compiled, tuple[DataColumn, bool]] = {}

    @property
    def columns(self) -> set[DataColumn]:
        """Those that it has read so far."""
        return set(self._columns.values())

    def lookups(self, test: Compiled) -> dict[DataColumn, bool]:
        """The columns that a filter can find by an index, and whether by equality."""
        if isinstance(test, partial) and test.func is _AND:
            return self.lookups(test.args[0]) | self.lookups(test.args[1])
        return dict([self._lookups[test]] if test in self._lookups else [])

    def _noted(self, test: Compiled, sign: str, *operands: Compiled) -> Compiled:
        columns = [self._columns[each] for each in operands if each in self._columns]
        if sign != "<>" and len(columns) == 1 == len(set(operands) - self._constants):
            self._lookups[test] = columns[0], sign == "="
        return test

    def _order(self, a: Any, b: Any) -> int:
        return order(a, b, self._table.case_sensitive)

    def expression(self) -> Compiled:
        return self.operations([{"or": _OR}, {"and": _AND}], self._test)

    def _negated(self, test: Compiled) -> Compiled:
        return lambda row: _unless_null(operator.not_)(test(row))

    def _test(self) -> Compiled:
        if self.accept("not"):
            return self._negated(self._test())
        left = self._sum()
        if sign := self.accept(*_COMPARISONS):
            right, compare = self._sum(), getattr(operator, _COMPARISONS[sign])
            test = _unless_null(lambda a, b: compare(self._order(a, b), 0))
            return self._noted(
                lambda row: test(left(row), right(row)), sign, left, right
            )
        if self.accept("is"):
            is_negated = bool(self.accept("not"))
            self.expect("null")
            return lambda row: (left(row) is None) != is_negated
        if self.peek() == "not" and self.take():
            return self._negated(self._search(left))
        return self._search(left) if self.peek() in ("like", "in") else left

    def _search(self, left: Compiled) -> Compiled:
        if self.accept("like"):
            pattern, like = self._sum(), _unless_null(_like)
            return lambda row: like(self._table.case_sensitive, left(row), pattern(row))
        self.expect("in")
        choices = self.arguments()

        def is_among(row: Any) -> bool | None:
            if (value := left(row)) is None:
                return None
            return any(not self._order(value, choice(row)) for choice in choices)

        return is_among

    def _sum(self) -> Compiled:
        levels: list[Mapping[str, Operator]] = [_arithmetic("+-"), _arithmetic("*/%")]
        return self.operations(levels, self._operand)

    def _operand(self) -> Compiled:
        if sign := self.accept("-", "+"):
            return partial(_arithmetic("+-")[sign], lambda row: 0, self._operand())
        if self.accept("("):
            inner = self.expression()
            self.expect(")")
            return inner
        if self.peek(1) == "(" and self.peek().isalpha():
            return self._call(self.take().lower())
        if re.match(r"['#].|\.?\d", self.peek(), re.S) or self.peek() in _LITERALS:
            value = self._literal(self.take())
            constant: Compiled = lambda row: value  # noqa: E731
            if not isinstance(value, bool | None):
                self._constants.add(constant)
            return constant
        return self._column()

    def _literal(self, token: str) -> Any:
        if token[0] == "'":
            return token[1:-1].replace("''", "'")
        if token[0] == "#":
            return parse_invariant(token[1:-1])
        if token in _LITERALS:
            return _LITERALS[token]
        if token.isdecimal() or "e" in token.lower():
            return int(token) if token.isdecimal() else float(token)
        return Decimals.parse(token, CultureInfo.invariant_culture)

    def _column(self) -> Compiled:
        if not re.match(r"\w|[\[`].", self.peek()) or self.peek() in _KEYWORDS:
            raise self.error()
        name = self.take()
        name = re.sub(r"\\(.)", r"\1", name[1:-1]) if name[0] in "[`" else name
        if not (column := self._table.columns[name]):
            raise ScriptError(f"there is no column {name!r}", _EVALUATE)

        def read(row: Any) -> Any:
            if row is None:
                raise ScriptError(
                    f"{name!r} must be inside a total such as Sum", _EVALUATE
                )
            return None if (value := row[column]) is NULL else value

        self._columns[read] = column
        return read

    def _call(self, name: str) -> Compiled:
        if name in _TOTALS:
            self.expect("(")
            column = self._column()
            self.expect(")")
            return lambda row: self._total(name, column)
        arguments = self.arguments()
        count, function = _FUNCTIONS.get(name, (-1, abs))
        if count != len(arguments):
            message = f"there is no function {name} of {len(arguments)} arguments"
            raise ScriptError(message, _EVALUATE)
        if name == "iif":  # the branch that is not taken may fail
            return lambda row: arguments[1 if arguments[0](row) else 2](row)
        return lambda row: function(*(each(row) for each in arguments))

    def _total(self, name: str, column: Compiled) -> Any:
        rows = self._table.rows._live() if self._rows is None else self._rows
        values = [value for value in map(column, rows) if value is not None]
        return _TOTALS[name](values) if values or name == "count" else None
