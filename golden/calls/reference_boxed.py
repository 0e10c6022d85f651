from addyrt import Ref, parameters


# It is called through a variable, so not all its callers are known.
@parameters(by_reference=["value"])
def double(value: Ref[int]) -> None:
    value.value *= 2


def main() -> None:
    actions = [double]
    amount = 21
    amount_ref = Ref(amount)
    actions[0](amount_ref)
    amount = amount_ref.value
    print(amount)


if __name__ == "__main__":
    main()
