from datetime import timedelta

from addyrt import prepare_console, readln, to_text


def check(names: list[str], level: str, sizes: list[int]) -> None:
    if "Ann" not in names:
        print("no Ann")
    if level == "1":
        print("first")
    if sizes == [4, 1]:
        print("four of a kind")
    middle = len(names) // 2
    print(f"{names[middle]} {to_text(len(sizes) / 4)}")
    print(to_text(timedelta(days=1, hours=6) / timedelta(hours=1)))
    print(", ".join(sorted(set(names))))


def main() -> None:
    check(["Bo", "Cy"], readln(), [4, 1])


if __name__ == "__main__":
    prepare_console()
    main()
