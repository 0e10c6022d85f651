from typing import Any

from addyrt import to_text
from addyrt.reflection import FieldInfo, MethodInfo, PropertyInfo, describe, type_info

from counter import Counter

describe(
    Counter,
    constructor=MethodInfo("Counter", parameters=["startValue"]),
    members=[
        FieldInfo("value", scope="Private"),
        PropertyInfo("currentValue", python_name="current_value", writer=None),
        MethodInfo("moveBy", python_name="move_by", parameters=["steps"]),
    ],
)


def main() -> None:
    type_: Any = type_info(Counter)
    tally = type_.new_instance(10)
    type_.methods["moveBy"].invoke(tally, 5)
    print(to_text(tally.current_value))


if __name__ == "__main__":
    main()
