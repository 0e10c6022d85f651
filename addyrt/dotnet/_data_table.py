"""`DataTable`, `DataView` and `DataSet`, in memory and with no database."""

from __future__ import annotations

import copy
import re
from collections.abc import Hashable, Iterable, Iterator
from functools import cmp_to_key
from itertools import compress, takewhile
from typing import Any

from addyrt._errors import ARGUMENT, ScriptError
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_bool, as_instance, as_position, spread
from addyrt.dotnet._data_columns import (
    NO_PLACE,
    NULL,
    DataColumn,
    DataColumnCollection,
    NamedCollection,
)
from addyrt.dotnet._data_expressions import DataExpression, order
from addyrt.dotnet._data_rows import DataRow, DataRowCollection
from addyrt.dotnet._expression_reader import Compiled
from addyrt.dotnet._hashtable import object_key
from addyrt.dotnet._resource import Resource, reading, setting

__all__ = ["DataRowView", "DataSet", "DataTable", "DataTableCollection", "DataView"]

_Order = tuple[tuple[DataColumn, bool], ...]  # each with whether it descends
_DIRECTION = re.compile(r"(?<=\S)\s+(asc|desc)\s*$", re.IGNORECASE)


class DataTable(Resource, name="System.Data.DataTable"):
    """Rows of typed columns, which can be filtered, sorted and added up."""

    _case_sensitive = False
    _version = 0  # counts the changes of its rows

    def __init__(self, name: Any = "") -> None:
        self.table_name = name
        self._columns, self._rows = DataColumnCollection(self), DataRowCollection(self)
        self._view = DataView(self)
        self._key: list[DataColumn] = []
        self._orders: list[_Order] = []
        self._compiled: dict[str, Compiled] = {}

    def __str__(self) -> str:
        return str(self.table_name)

    table_name = setting("table_name", to_text, "Its name.")
    case_sensitive = setting("case_sensitive", as_bool, "Whether case counts in text.")
    columns: DataColumnCollection = reading(lambda self: self._columns, "Its columns.")
    rows: DataRowCollection = reading(lambda self: self._rows, "Its rows.")
    default_view: DataView = reading(lambda self: self._view, "A view that it keeps.")

    @property
    def primary_key(self) -> list[DataColumn]:
        """The columns by which `rows.find` looks. Together they must tell rows apart."""
        return list(self._key)

    @primary_key.setter
    def primary_key(self, columns: Any) -> None:
        key = [self.columns._find(column) for column in columns or ()]
        if key and len(self.rows._index(tuple(key))) < len(self.rows._live()):
            raise ScriptError("the columns do not tell the rows apart", ARGUMENT)
        for column in key:
            column.allow_db_null = False
            column.unique |= len(key) == 1
        self._key = key

    def _changed(self) -> None:
        self._version += 1
        self._orders.clear()

    def _identity(self, values: Iterable[Any]) -> Hashable:
        fold = str if self.case_sensitive else str.lower
        return tuple(
            fold(v).rstrip(" ") if isinstance(v, str) else object_key(v) for v in values
        )

    def _evaluate(self, expression: str, row: DataRow) -> Any:
        if expression not in self._compiled:
            self._compiled[expression] = DataExpression(expression, self).whole()
        return self._compiled[expression](row)

    def _row_of(self, values: Iterable[Any]) -> DataRow:
        row = DataRow(self)
        row.item_array = values
        for column in self.columns:
            if column not in row._values:
                row._values[column] = column._first_value()
        return row

    def new_row(self) -> DataRow:
        """A row with the default values, for `rows.add`."""
        return self._row_of(())

    def _sort_order(self, sort: Any) -> _Order:
        found = []
        for part in to_text(sort).split(",") if to_text(sort).strip() else ():
            name, *direction = _DIRECTION.split(part)
            if not (column := self.columns[name.strip().strip("[]")]):
                raise ScriptError(f"there is no column {name!r}", NO_PLACE)
            found.append((column, "".join(direction).lower() == "desc"))
        return tuple(found)

    def _sorted(self, rows: list[DataRow], sort: _Order) -> list[DataRow]:
        key = cmp_to_key(lambda a, b: order(a, b, self.case_sensitive))
        for column, is_descending in reversed(sort):
            cells = {
                row: key(None if row[column] is NULL else row[column]) for row in rows
            }
            rows = sorted(rows, key=cells.__getitem__, reverse=is_descending)
        return rows

    def _passing(self, test: Compiled | None) -> list[DataRow]:
        rows = self.rows._live()
        answers = [test(row) if test else True for row in rows]
        if not all(isinstance(answer, bool | None) for answer in answers):
            raise ScriptError("the filter is no test", "EvaluateException")
        return list(compress(rows, answers))

    def _filtered(self, filter: Any) -> list[DataRow]:
        reader = DataExpression(to_text(filter), self)
        return self._passing(reader.whole() if reader.tokens else None)

    def _index_for(
        self, read: set[DataColumn], lookups: dict[DataColumn, bool], sort: _Order
    ) -> _Order:
        """.NET gives rows in the order of the index that it finds or makes for a filter.

        One that it makes for equalities alone lasts until a row changes.
        """

        def served(index: _Order) -> int:
            return len([*takewhile(lambda part: part[0] in lookups, index)])

        indexes = [tuple((column, False) for column in self._key)] * bool(self._key)
        indexes += self._orders
        if served(best := max(indexes, key=served, default=())):
            return best
        for index in indexes if sort or not lookups else ():
            if index[: len(sort)] == sort:
                return index
        sought = tuple(
            (c, False) for c in self.columns if c in read - dict(sort).keys()
        )
        if not all(map(lookups.get, read)):
            return sort + sought
        self._orders.append(sought + sort)
        return sought + sort

    def select(self, filter: Any = "", sort: Any = "") -> list[DataRow]:
        """The rows that pass a test such as "team = 'ops'", by such as "name DESC"."""
        wanted, reader = self._sort_order(sort), DataExpression(to_text(filter), self)
        test = reader.whole() if reader.tokens else None
        index = self._index_for(
            reader.columns, reader.lookups(test) if test else {}, wanted
        )
        live = tuple(part for part in index if part[0] in self.columns._all)
        return self._sorted(self._passing(test), wanted + live)

    def compute(self, expression: Any, filter: Any) -> Any:
        """A total such as "Sum(price)", over the rows that pass a test."""
        value = DataExpression(
            to_text(expression), self, self._filtered(filter)
        ).whole()(None)
        return NULL if value is None else value

    def import_row(self, row: Any) -> None:
        """Add a copy of a row of any table, matching the columns by name."""
        source = as_instance(row, DataRow).table.columns
        names = (column.column_name for column in self.columns)
        new = self.rows.add(
            [row[name] if source.contains(name) else None for name in names]
        )
        if row.row_state in ("Unchanged", "Modified"):
            new.accept_changes()
            new._state = row.row_state

    def _with_columns(self, columns: Iterable[DataColumn]) -> DataTable:
        table = DataTable(self.table_name)
        table.case_sensitive = self.case_sensitive
        for column in map(copy.copy, columns):
            column._table = column._last_number = None
            table.columns.add(column)
        return table

    def clone(self) -> DataTable:
        """A table with the same columns and no rows."""
        table = self._with_columns(self.columns)
        table.primary_key = [column.column_name for column in self._key]
        return table

    def copy(self) -> DataTable:
        """A table with the same columns and rows."""
        table = self.clone()
        for row in self.rows._live():
            table.import_row(row)
        return table

    def clear(self) -> None:
        """Take all the rows out."""
        self.rows.clear()

    def accept_changes(self) -> None:
        """Make every row "Unchanged", and take the deleted ones out."""
        for row in list(self.rows):
            row.accept_changes()

    def reject_changes(self) -> None:
        """Go back to what was last accepted."""
        for row in list(self.rows):
            row.reject_changes()


class DataRowView(Resource, name="System.Data.DataRowView"):
    """A row, as a view gives it."""

    def __init__(self, row: DataRow) -> None:
        self._row = row

    def __getitem__(self, key: Any) -> Any:
        return self._row[key]

    def __setitem__(self, key: Any, value: Any) -> None:
        self._row[key] = value

    row: DataRow = reading(lambda self: self._row, "The row itself.")


class DataView(Resource, name="System.Data.DataView"):
    """A table's rows, filtered and sorted as they are at each use."""

    def __init__(
        self, table: Any, filter: Any = "", sort: Any = "", states: Any = None
    ) -> None:
        self._table = as_instance(table, DataTable)
        self.row_filter, self.sort = filter, sort
        self._rows: list[DataRow] = []
        self._state: object = None  # that in which those were found

    row_filter = setting("row_filter", to_text, "The test that its rows pass.")
    sort = setting("sort", to_text, 'Its order, such as "team, name DESC".')
    table: DataTable = reading(lambda self: self._table, "The table that it shows.")
    count: int = reading(lambda self: len(self._shown()), "How many rows it shows.")

    def _shown(self) -> list[DataRow]:
        table = self._table
        state = table._version, table.case_sensitive, self.row_filter, self.sort
        if state != self._state:
            rows = table._filtered(self.row_filter)
            self._rows, self._state = (
                table._sorted(rows, table._sort_order(self.sort)),
                state,
            )
        return self._rows

    def __iter__(self) -> Iterator[DataRowView]:
        return map(DataRowView, self._shown())

    def __getitem__(self, index: Any) -> DataRowView:
        rows = self._shown()
        return DataRowView(rows[as_position(index, len(rows), NO_PLACE)])

    def to_table(self, *args: Any) -> DataTable:
        """A new table. It takes a name; then whether rows must differ, and the columns."""
        name = args[0] if args and isinstance(args[0], str) else None
        is_distinct, *names = args[name is not None :] or (False,)
        columns = [self._table.columns._find(each) for each in spread(tuple(names))]
        columns = columns or list(self._table.columns)
        table, seen = self._table._with_columns(columns), set()
        table.table_name = table.table_name if name is None else name
        for column in table.columns:
            column.expression, column.unique = "", False
        for row in self._shown():
            values = [row[column] for column in columns]
            if not (as_bool(is_distinct) and table._identity(values) in seen):
                seen.add(table._identity(values))
                table.rows.add(values)
        return table


class DataTableCollection(
    NamedCollection[DataTable], name="System.Data.DataTableCollection"
):
    """The tables of a `DataSet`."""

    _prefix = "Table"

    def _name_of(self, item: DataTable) -> str:
        return str(item)

    def add(self, table: Any = "") -> DataTable:
        """Add a table, or a new one of this name."""
        new = table if isinstance(table, DataTable) else DataTable(table)
        new.table_name = self._free_name(new.table_name)
        self._all.append(new)
        return new


class DataSet(Resource, name="System.Data.DataSet"):
    """Several tables."""

    def __init__(self, name: Any = "NewDataSet") -> None:
        self.data_set_name, self._tables = name, DataTableCollection()

    data_set_name = setting("data_set_name", to_text, "Its name.")
    tables: DataTableCollection = reading(lambda self: self._tables, "Its tables.")

    def clear(self) -> None:
        """Take all the rows out of its tables."""
        for table in self.tables:
            table.clear()

    def accept_changes(self) -> None:
        """Accept those of each table."""
        for table in self.tables:
            table.accept_changes()
