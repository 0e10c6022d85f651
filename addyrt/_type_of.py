"""`value.type`. It stands apart so that reflection loads only when it is used."""

from addyrt._errors import script_class
from addyrt._kinds import kind_of
from addyrt.reflection import TypeInfo, type_info

__all__ = ["type_of"]


def type_of(value: object) -> TypeInfo:
    """The description of a value's exact type."""
    kind = kind_of(value)
    return type_info(script_class(value) if kind == "instance" else kind)
