"""The columns of a `DataTable`, and the values that they hold."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar

import addyrt
from addyrt._errors import ARGUMENT, ScriptError
from addyrt._text import to_text
from addyrt.dotnet._arguments import as_bool, as_bytes, as_integer, as_position
from addyrt.dotnet._collections import Enumerable
from addyrt.dotnet._convert import Convert
from addyrt.dotnet._formatting import object_text
from addyrt.dotnet._guid import Guid
from addyrt.dotnet._resource import Resource, RuntimeType, reading, setting

if TYPE_CHECKING:
    from addyrt.dotnet._data_table import DataTable

__all__ = ["DBNull", "DataColumn", "DataColumnCollection", "column_type"]

_T = TypeVar("_T")
NO_PLACE = "IndexOutOfRangeException"
CONVERSIONS: dict[str, Callable[[Any], Any]] = {
    "System.String": object_text,
    "System.Object": lambda value: value,
    "System.Guid": Guid,
    "System.TimeSpan": lambda value: addyrt.to_duration(value),
    "System.Byte[]": as_bytes,
    "System.Boolean": Convert.to_boolean,
    "System.Char": Convert.to_char,
    "System.Byte": Convert.to_byte,
    "System.Int16": Convert.to_int16,
    "System.Int32": Convert.to_int32,
    "System.Int64": Convert.to_int64,
    "System.Single": Convert.to_single,
    "System.Double": Convert.to_double,
    "System.Decimal": Convert.to_decimal,
    "System.DateTime": Convert.to_date_time,
}
_TAKE_NULL = ("System.String", "System.Object", "System.Byte[]")


def column_type(name: Any) -> RuntimeType | None:
    """`Type::GetType`, for a type that a column can have, such as "System.Int32"."""
    return RuntimeType(to_text(name)) if to_text(name) in CONVERSIONS else None


def _as_type(value: Any) -> RuntimeType:
    if not (found := column_type(value)):
        name = "ArgumentNullException" if value is None else "NotSupportedException"
        raise ScriptError(f"a column cannot have the type {to_text(value)!r}", name)
    return found


class DBNull(Resource, name="System.DBNull"):
    """What an empty cell holds: `DBNull.VALUE`. Its text is empty."""

    VALUE: ClassVar[DBNull]

    def __str__(self) -> str:
        return ""


DBNull.VALUE = NULL = DBNull()


class DataColumn(Resource, name="System.Data.DataColumn"):
    """A column, which holds strings unless it is given a type or an expression."""

    _allow_db_null, _unique, _read_only, _auto_increment = True, False, False, False
    _auto_increment_seed, _auto_increment_step, _max_length = 0, 1, -1
    _default_value: Any = NULL

    def __init__(
        self, name: Any = "", kind: Any = "System.String", expression: Any = ""
    ) -> None:
        self._table: DataTable | None = None
        self._caption: str | None = None
        self._last_number: int | None = None
        self.column_name, self.data_type, self.expression = name, kind, expression

    def __str__(self) -> str:
        return f"{self._column_name} + {self._expression}".removesuffix(" + ")

    _column_name: str
    _expression: str
    column_name = setting("column_name", to_text, "Its name.")
    data_type = setting("data_type", _as_type, "The type of its values.")
    expression = setting(
        "expression", to_text, "How its values are computed, if they are."
    )
    allow_db_null = setting("allow_db_null", as_bool, "Whether a cell can be empty.")
    unique = setting("unique", as_bool, "Whether no two rows can have one value.")
    read_only = setting("read_only", as_bool, "Whether an added row keeps its value.")
    max_length = setting("max_length", as_integer, "The longest text, or -1.")
    default_value = setting("default_value", lambda value: value, "A new row's value.")
    auto_increment = setting("auto_increment", as_bool, "Whether it numbers new rows.")
    auto_increment_seed = setting(
        "auto_increment_seed", addyrt.to_long, "The first number."
    )
    auto_increment_step = setting("auto_increment_step", addyrt.to_long, "The step.")
    table: DataTable = reading(lambda self: self._table, "The table that has it.")

    @property
    def caption(self) -> str:
        """Its heading, which is its name unless one is assigned."""
        return self._column_name if self._caption is None else self._caption

    @caption.setter
    def caption(self, text: Any) -> None:
        self._caption = to_text(text)

    @property
    def ordinal(self) -> int:
        """Its position in its table, or -1."""
        return self._table.columns.index_of(self) if self._table else -1

    def set_ordinal(self, index: Any) -> None:
        """Move it to another position."""
        if self.ordinal < 0:
            raise ScriptError("the column is in no table", ARGUMENT)
        columns = self.table.columns._all
        columns.insert(as_position(index, len(columns)), columns.pop(self.ordinal))

    def _first_value(self) -> Any:
        if not self._auto_increment:
            return self._converted(
                NULL if self._default_value is None else self._default_value
            )
        last, step = self._last_number, self._auto_increment_step
        return self._converted(
            self._auto_increment_seed if last is None else last + step
        )

    def _converted(self, value: Any) -> Any:
        kind = str(self.data_type)
        if self._auto_increment and kind == "System.String":
            kind = self.data_type = "System.Int32"
        if value is NULL or (value is None and kind in _TAKE_NULL):
            return NULL
        try:
            converted = None if value is None else CONVERSIONS[kind](value)
        except ScriptError:
            converted = None
        if converted is None:
            message = f"the {kind} column {self._column_name!r} cannot hold {value!r}"
            raise ScriptError(message, ARGUMENT)
        last, step = self._last_number, self._auto_increment_step
        if self._auto_increment and (last is None or (converted - last) * step > 0):
            self._last_number = int(converted)
        return converted


class NamedCollection(Enumerable[_T], Generic[_T]):
    """Columns or tables, by position and by name. An exact name wins over another case."""

    _prefix: ClassVar[str]  # of the names that it makes up

    def __init__(self) -> None:
        self._all: list[_T] = []
        super().__init__(lambda: self._all)

    def _name_of(self, item: _T) -> str:
        raise NotImplementedError

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, str):
            return self._all[place] if (place := self.index_of(key)) >= 0 else None
        return self._all[as_position(key, self.count, NO_PLACE)]

    def _free_name(self, wish: str) -> str:
        taken = set(map(self._name_of, self._all))
        if wish in taken:
            raise ScriptError(f"the name {wish!r} is taken", "DuplicateNameException")
        made_up = (f"{self._prefix}{n + 1}" for n in range(len(taken) + 1))
        return wish or next(name for name in made_up if name not in taken)

    def _find(self, key: Any) -> _T:
        found: _T = self[key] if isinstance(key, str | int) else key
        if found not in self._all:
            raise ScriptError(
                f"there is no {self._prefix.lower()} {to_text(key)!r}", ARGUMENT
            )
        return found

    def index_of(self, key: Any) -> int:
        """The position of one, which may be given by name, or -1."""
        if not isinstance(key, str):
            return self._all.index(key) if key in self._all else -1
        names = [self._name_of(item) for item in self._all]
        if key not in names:
            key, names = key.lower(), [name.lower() for name in names]
        return names.index(key) if key in names else -1

    def contains(self, name: Any) -> bool:
        """Whether one has this name."""
        return self.index_of(to_text(name)) >= 0

    def remove(self, key: Any) -> None:
        """Take one out, which may be given by name or by position."""
        self._all.remove(self._find(key))

    remove_at = remove

    def clear(self) -> None:
        """Take them all out."""
        self._all.clear()


class DataColumnCollection(
    NamedCollection[DataColumn], name="System.Data.DataColumnCollection"
):
    """The columns of a table."""

    _prefix = "Column"

    def __init__(self, table: DataTable) -> None:
        super().__init__()
        self._table = table

    def _name_of(self, item: DataColumn) -> str:
        return item._column_name

    def add(self, *column: Any) -> DataColumn:
        """Add a column, or one made from a name, a type and an expression."""
        is_made = column and isinstance(column[0], DataColumn)
        new: DataColumn = column[0] if is_made else DataColumn(*column)
        if new.ordinal >= 0:
            raise ScriptError("the column is in a table already", ARGUMENT)
        new.column_name = self._free_name(new.column_name)
        for row in self._table.rows:
            row._values[new] = new._first_value()
        new._table = self._table
        self._all.append(new)
        return new

    def add_range(self, columns: Any) -> None:
        """Add each column of a list."""
        for column in columns:
            self.add(column)
