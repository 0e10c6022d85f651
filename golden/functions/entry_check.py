# Nothing imports this script, so a check on entry can keep the loop's arithmetic plain.
def gcd(a: int, b: int) -> int:
    assert a >= 0 and b >= 0
    while b != 0:
        a, b = b, a % b
    return a


def main() -> None:
    print(gcd(84, 36))


if __name__ == "__main__":
    main()
