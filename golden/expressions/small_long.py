from addyrt import Long, has_type


# This script can tell a small long from an int.
def width_of(number: int) -> int:
    return 64 if has_type(number, "long") else 32


def main() -> None:
    print(width_of(5))
    print(width_of(Long(5)))


if __name__ == "__main__":
    main()
