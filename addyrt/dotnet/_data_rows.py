"""The rows of a `DataTable`."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from addyrt._errors import ARGUMENT, ScriptError
from addyrt.dotnet._arguments import as_count, as_instance, as_position, spread
from addyrt.dotnet._collections import Changing
from addyrt.dotnet._data_columns import NO_PLACE, NULL, DataColumn
from addyrt.dotnet._resource import Resource, reading

if TYPE_CHECKING:
    from addyrt.dotnet._data_table import DataTable

__all__ = ["DataRow", "DataRowCollection"]

_Key = tuple[DataColumn, ...]


class DataRow(Resource, name="System.Data.DataRow"):
    """A row, indexed by a column, its name or its position."""

    def __init__(self, table: DataTable) -> None:
        self._table, self._state = table, "Detached"
        self._values: dict[DataColumn, Any] = {}
        self._accepted: dict[DataColumn, Any] | None = None

    table: DataTable = reading(lambda self: self._table, "The table that made it.")
    row_state: str = reading(
        lambda self: self._state, "Detached, Added, Unchanged, Modified or Deleted."
    )

    def __getitem__(self, key: Any) -> Any:
        column = self._table.columns._find(key)
        if self._state == "Deleted":
            raise ScriptError("the row is deleted", "DeletedRowInaccessibleException")
        if not column._expression:
            return self._values.get(column, NULL)
        value = self._table._evaluate(column._expression, self)
        return column._converted(NULL if value is None else value)

    def __setitem__(self, key: Any, value: Any) -> None:
        column, rows = self._table.columns._find(key), self._table.rows
        is_added = self._state != "Detached"
        if self._state == "Deleted":
            raise ScriptError("the row is deleted", "DeletedRowInaccessibleException")
        if column._expression or (is_added and column.read_only):
            raise ScriptError(
                f"the column {column.column_name!r} is read-only", "ReadOnlyException"
            )
        values = self._values | {column: column._converted(value)}
        if is_added:
            rows._check(self, values)
            self._table._changed()
            if any(column in key for key in rows._indexes):
                rows._indexes.clear()
        self._values = values
        self._state = "Modified" if self._state == "Unchanged" else self._state

    @property
    def item_array(self) -> list[Any]:
        """Its values, in the order of the columns. Assigning skips each None."""
        return [self[column] for column in self._table.columns]

    @item_array.setter
    def item_array(self, values: Any) -> None:
        columns, given = self._table.columns, list(values)
        if len(given) > columns.count:
            raise ScriptError("there are more values than columns", ARGUMENT)
        for column, value in zip(columns, given, strict=False):
            if value is not None and not column._expression:
                self[column] = value

    def is_null(self, key: Any) -> bool:
        """Whether a cell is empty."""
        return self[key] is NULL

    def delete(self) -> None:
        """Take it out. One that was accepted stays, marked, until changes are accepted."""
        if self._state == "Added":
            self._table.rows.remove(self)
        elif self._state != "Detached":
            self._state = "Deleted"
            self._table._changed()
            self._table.rows._indexes.clear()

    def accept_changes(self) -> None:
        """Make it "Unchanged", or take it out if it is deleted."""
        if self._state == "Deleted":
            self._table.rows.remove(self)
        elif self._state != "Detached":
            self._state, self._accepted = "Unchanged", self._values

    def reject_changes(self) -> None:
        """Go back to what was last accepted."""
        if self._accepted is None:
            return self.delete()
        self._state, self._values = "Unchanged", self._accepted
        self._table._changed()
        self._table.rows._indexes.clear()


class DataRowCollection(Changing, name="System.Data.DataRowCollection"):
    """The rows of a table."""

    def __init__(self, table: DataTable) -> None:
        super().__init__()
        self._table = table
        self._all: list[DataRow] = []
        self._indexes: dict[_Key, dict[Hashable, DataRow]] = {}  # made when needed

    def __iter__(self) -> Iterator[DataRow]:
        return self._guarded(self._all)

    def __getitem__(self, index: Any) -> DataRow:
        return self._all[as_position(index, self.count, NO_PLACE)]

    count: int = reading(
        lambda self: len(self._all), "How many, with the deleted ones."
    )

    def _live(self) -> list[DataRow]:
        return [row for row in self._all if row._state != "Deleted"]

    def _slot(self, key: _Key, values: Mapping[DataColumn, Any]) -> Hashable:
        return self._table._identity(values.get(column, NULL) for column in key)

    def _index(self, key: _Key) -> dict[Hashable, DataRow]:
        if key not in self._indexes:
            self._indexes[key] = {
                self._slot(key, row._values): row for row in self._live()
            }
        return self._indexes[key]

    def _check(self, row: DataRow, values: Mapping[DataColumn, Any]) -> None:
        keys = [tuple(self._table.primary_key)]
        for column in self._table.columns:
            value, name = values.get(column, NULL), repr(column._column_name)
            if value is NULL and not column.allow_db_null:
                raise ScriptError(
                    f"the column {name} needs a value", "NoNullAllowedException"
                )
            if isinstance(value, str) and 0 <= column.max_length < len(value):
                raise ScriptError(
                    f"the text is too long for the column {name}", ARGUMENT
                )
            keys += [(column,)] * column.unique
        for key in filter(None, keys):
            if self._index(key).get(self._slot(key, values), row) is not row:
                names = ", ".join(map(str, key))
                raise ScriptError(
                    f"another row has the same {names}", "ConstraintException"
                )

    def add(self, *values: Any) -> DataRow:
        """Add a row that `new_row` made, or one with these values."""
        if values and isinstance(row := values[0], DataRow):
            self.insert_at(row, self.count)
            return row
        made = self._table._row_of(spread(values))
        self.insert_at(made, self.count)
        return made

    def insert_at(self, row: Any, index: Any) -> None:
        """Put a row that `new_row` made at a position."""
        if (
            as_instance(row, DataRow)._table is not self._table
            or row._state != "Detached"
        ):
            raise ScriptError(
                "the row is in a table already, or is of another", ARGUMENT
            )
        self._check(row, row._values)
        self._all.insert(as_count(index, "a position"), row)
        row._state = "Added"
        self._changes += 1
        self._table._changed()
        for key, rows in self._indexes.items():
            rows[self._slot(key, row._values)] = row

    def _detach(self, rows: Iterable[DataRow]) -> None:
        for row in rows:
            row._state, row._accepted = "Detached", None
        self._changes += 1
        self._table._changed()
        self._indexes.clear()

    def remove_at(self, index: Any) -> None:
        """Take out the row at a position."""
        self._detach([self._all.pop(as_position(index, self.count, NO_PLACE))])

    def remove(self, row: Any) -> None:
        """Take out a row."""
        self.remove_at(self.index_of(row))

    def clear(self) -> None:
        """Take them all out."""
        self._detach(self._all)
        self._all = []

    def index_of(self, row: Any) -> int:
        """The position of a row, or -1."""
        return self._all.index(row) if row in self._all else -1

    def find(self, *values: Any) -> DataRow | None:
        """The row with these values in the columns of the primary key."""
        if not (key := tuple(self._table.primary_key)):
            raise ScriptError(
                "the table has no primary key", "MissingPrimaryKeyException"
            )
        if len(given := list(spread(values))) != len(key):
            raise ScriptError(f"the primary key has {len(key)} columns", ARGUMENT)
        sought = {c: c._converted(value) for c, value in zip(key, given, strict=True)}
        return self._index(key).get(self._slot(key, sought))

    def contains(self, *values: Any) -> bool:
        """Whether `find` finds a row."""
        return self.find(*values) is not None
