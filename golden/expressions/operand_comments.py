def cost(net: int, tax: int, postage: int) -> int:
    return (
        # before the discount
        net
        # at the standard rate
        + tax
        + postage
    )


def main() -> None:
    print(cost(10, 2, 3))


if __name__ == "__main__":
    main()
