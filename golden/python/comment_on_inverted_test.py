def main() -> None:
    stock = 0
    if stock > 0:
        # enough in stock
        pass
    else:
        print("reorder")


if __name__ == "__main__":
    main()
