"""The tables of `System.Data` that live in memory."""

from transpiler.library.dotnet.building import INT32, DotnetType, enum, keeping, list_of
from transpiler.library.dotnet.host import RUNTIME_TYPE
from transpiler.library.rows import Effect
from transpiler.types.lattice import ANY, BOOL, COUNT, INTEGER, NULL, POSITION, STRING

TYPES: list[DotnetType] = []
_READ = Effect.NONE


def _data(name: str, *, has_text: bool = False) -> DotnetType:
    TYPES.append(DotnetType(f"Data::{name}", Effect.MUTATES, has_text=has_text))
    return TYPES[-1]


TABLE = _data("DataTable", has_text=True)
COLUMN = _data("DataColumn", has_text=True)
COLUMNS, ROW, ROWS = map(
    _data, ("DataColumnCollection", "DataRow", "DataRowCollection")
)
VIEW, ROW_VIEW = map(_data, ("DataView", "DataRowView"))
SET, TABLES = map(_data, ("DataSet", "DataTableCollection"))
EMPTY = DotnetType("DBNull", has_text=True)
TYPE = DotnetType("Type", python="RuntimeType")
TYPES += [
    *(EMPTY, TYPE),
    enum("Data::DataRowState", "Detached Unchanged Added Deleted Modified"),
    enum("Data::DataViewRowState", "CurrentRows"),
]

_NEW_COLUMN = "name: String = '', type: RuntimeType = None, expression: String = ''"
_QUERY = "filter: String = '', sort: String = ''"

EMPTY.instances("Value")
TYPE.static(
    "GetType", "name: String", RUNTIME_TYPE.type | NULL, fallback="dotnet.column_type"
)

TABLE.new("name: String = ''")
TABLE.property("TableName", STRING)
TABLE.property("CaseSensitive", BOOL)
TABLE.property("Columns", COLUMNS.type)
TABLE.property("Rows", ROWS.type)
TABLE.property("PrimaryKey", list_of(COLUMN.type))
TABLE.property("DefaultView", VIEW.type)
TABLE.method("NewRow", "", ROW.type)
TABLE.method("ImportRow", "row: DataRow", NULL)
TABLE.method("Select", _QUERY, list_of(ROW.type), _READ)
TABLE.method("Compute", "expression: String, filter: String", ANY, _READ)
TABLE.method("Clone Copy", "", TABLE.type)
TABLE.method("Clear AcceptChanges RejectChanges", "", NULL)

COLUMN.new(_NEW_COLUMN)
COLUMN.property("ColumnName Caption Expression", STRING)
COLUMN.property("DataType", RUNTIME_TYPE.type)
COLUMN.property("AllowDBNull Unique ReadOnly AutoIncrement", BOOL)
COLUMN.property("AutoIncrementSeed AutoIncrementStep", INTEGER)
COLUMN.property("MaxLength", INT32)
COLUMN.property("Ordinal", POSITION)
COLUMN.property("DefaultValue", ANY)
COLUMN.property("Table", TABLE.type | NULL)
COLUMN.method("SetOrdinal", "index: Int32", NULL)

for _type, _item in (COLUMNS, COLUMN), (TABLES, TABLE):
    _type.yields(_item.type)
    _type.indexer(_item.type | NULL)
    _type.property("Count", COUNT)
    _type.method("Contains", "name: String", BOOL, _READ)
    _type.method("IndexOf", "name: String", POSITION, _READ)
    _type.method("Remove", "name: String", NULL)
    _type.method("RemoveAt", "index: Int32", NULL)
    _type.method("Clear", "", NULL)
COLUMNS.method("Add", _NEW_COLUMN, COLUMN.type)
COLUMNS.method("AddRange", "columns: Array", NULL)
TABLES.method("Add", "table: String = ''", TABLE.type)

ROW.indexer(ANY)
ROW.property("ItemArray", list_of(ANY))
ROW.property("RowState", STRING)
ROW.property("Table", TABLE.type)
ROW.method("IsNull", "column: String", BOOL, _READ)
ROW.method("Delete AcceptChanges RejectChanges", "", NULL)

ROWS.yields(ROW.type)
ROWS.indexer(ROW.type)
ROWS.property("Count", COUNT)
ROWS.method("Add", "*values: Object", keeping(ROW.type))
ROWS.method("InsertAt", "row: DataRow, index: Int32", NULL)
ROWS.method("Remove", "row: DataRow", NULL)
ROWS.method("RemoveAt", "index: Int32", NULL)
ROWS.method("Clear", "", NULL)
ROWS.method("IndexOf", "row: DataRow", POSITION, _READ)
ROWS.method("Find", "*key: Object", ROW.type | NULL, _READ)
ROWS.method("Contains", "*key: Object", BOOL, _READ)

VIEW.new(f"table: DataTable, {_QUERY}, states: DataViewRowState = None")
VIEW.yields(ROW_VIEW.type)
VIEW.indexer(ROW_VIEW.type)
VIEW.property("RowFilter Sort", STRING)
VIEW.property("Table", TABLE.type)
VIEW.property("Count", COUNT)
VIEW.method(
    "ToTable",
    "distinct: Boolean, *columns: String; name: String = None;"
    "name: String, distinct: Boolean, *columns: String",
    TABLE.type,
)
ROW_VIEW.indexer(ANY)
ROW_VIEW.property("Row", ROW.type)

SET.new("name: String = 'NewDataSet'")
SET.property("DataSetName", STRING)
SET.property("Tables", TABLES.type)
SET.method("Clear AcceptChanges", "", NULL)
