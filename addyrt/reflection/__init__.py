"""Reflection: descriptions of types and of their members, under the script's own names.

Members answer to both spellings, such as `is_numeric` and `isNumeric`.
"""

from addyrt.reflection._members import (
    Attribute,
    EventInfo,
    FieldInfo,
    MemberInfo,
    MethodInfo,
    ParameterInfo,
    PropertyInfo,
)
from addyrt.reflection._types import TypeInfo, describe, type_info

__all__ = [
    "Attribute",
    "EventInfo",
    "FieldInfo",
    "MemberInfo",
    "MethodInfo",
    "ParameterInfo",
    "PropertyInfo",
    "TypeInfo",
    "describe",
    "type_info",
]
