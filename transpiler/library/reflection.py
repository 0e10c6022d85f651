"""`value.type`, and the names by which a program shows that it uses reflection."""

from typing import Final

from transpiler.library.rows import Call, Role, Row
from transpiler.types.lattice import ANY, Type

# The methods of a description that run or reach the member that it describes.
REFLECTIVE_CALLS: Final = frozenset(
    "invoke getValue setValue getItem setItem newInstance".split()
)
# Members of TypeInfo that need `describe` to have been called for each class.
MEMBER_NAMES: Final = frozenset(
    "fields properties methods events attributes".split()
    + "constructor indexer modifier newInstance".split()
)
# The classes of `addyrt.reflection`, which scripts know by the same names.
CLASS_NAMES: Final = frozenset(
    "TypeInfo MemberInfo FieldInfo PropertyInfo MethodInfo EventInfo".split()
    + "ParameterInfo Attribute".split()
)


def _type_info(c: Call) -> Type:
    c.world.reveal_width(c["self"])
    return ANY


ROWS: list[Row] = [Row(Role.PROPERTY, "type", "", _type_info, "type_of", receiver=ANY)]
