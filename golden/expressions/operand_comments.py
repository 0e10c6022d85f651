def cost(net: int, tax: int, postage: int) -> int:
    return net + tax + postage  # before the discount  # at the standard rate


def main() -> None:
    print(cost(10, 2, 3))


if __name__ == "__main__":
    main()
