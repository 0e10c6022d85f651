"""What Python calls AddyScript's types, methods and operators."""

from typing import Final

from transpiler.types import lattice as t

SCALAR_NAMES: Final = (
    *((t.BOOL, "bool"), (t.INTEGER, "int"), (t.ANY_FLOAT, "float")),
    *((t.DECIMAL, "Decimal"), (t.RATIONAL, "Rational"), (t.COMPLEX, "complex")),
    *((t.STRING, "str"), (t.BLOB, "bytearray")),
    *((t.DATE, "datetime"), (t.DURATION, "timedelta")),
)
SEQUENCE_NAMES: Final = (
    *((t.LIST, "list"), (t.SET, "Set"), (t.QUEUE, "deque"), (t.STACK, "Stack")),
)
# What a stub may write.
KINDS_BY_PYTHON_NAME: Final = {
    **{name: kinds for kinds, name in (*SCALAR_NAMES, *SEQUENCE_NAMES)},
    **{"int": t.INT, "float": t.FLOAT, "Fraction": t.RATIONAL, "None": t.NULL},
    **{"List": t.LIST, "set": t.SET, "tuple": t.TUPLE, "Tuple": t.TUPLE},
    **{"dict": t.MAP, "Dict": t.MAP, "Map": t.MAP, "Object": t.OBJECT},
    **{"Callable": t.CLOSURE, "Any": t.ANY, "object": t.ANY},
}

# Methods and operators that Python or `addyrt` finds by a fixed name.
SPECIAL_METHODS = {
    **{"equals": "__eq__", "hashCode": "__hash__", "iterator": "__iter__"},
    **{"toString": "to_string", "compareTo": "compare_to", "contains": "__contains__"},
    **{
        "+": "__add__",
        "-": "__sub__",
        "*": "__mul__",
        "/": "__truediv__",
        "%": "__mod__",
    },
    **{"**": "__pow__", "<<": "__lshift__", ">>": "__rshift__", "&": "__and__"},
    **{
        "|": "__or__",
        "^": "__xor__",
        "unary -": "__neg__",
        "unary +": "__pos__",
        "~": "__invert__",
    },
    **{"<": "__lt__", "<=": "__le__", ">": "__gt__", ">=": "__ge__"},
    **{
        "==": "op_equal",
        "!=": "op_not_equal",
        "++": "op_increment",
        "--": "op_decrement",
    },
    **{"post++": "op_post_increment", "post--": "op_post_decrement"},
    **{
        "startswith": "op_startswith",
        "endswith": "op_endswith",
        "matches": "op_matches",
    },
}
