from addyrt import ScriptError


def withdraw(balance: int, amount: int) -> int:
    if amount > balance:
        raise ScriptError("not enough money", name="Overdrawn")
    return balance - amount


def main() -> None:
    try:
        print(withdraw(5, 8))
    except ScriptError as problem:
        print(problem.message)


if __name__ == "__main__":
    main()
