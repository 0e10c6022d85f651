from addyrt import to_text
from addyrt.reflection import describe, type_info

from counter import Counter

describe(
    Counter,
    constructor="Counter(startValue)",
    members=["private value", "read-only currentValue", "moveBy(steps)"],
)


def main() -> None:
    type_ = type_info(Counter)
    tally = type_.new_instance(10)
    type_.methods["moveBy"].invoke(tally, 5)
    print(to_text(tally.current_value))


if __name__ == "__main__":
    main()
