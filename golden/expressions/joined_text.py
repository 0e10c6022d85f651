from addyrt import to_text


def main() -> None:
    sizes = [38, 40, 42]
    weights = [0.5, 1.25]
    print(", ".join(map(str, sizes)))
    print(" ".join(to_text(w * 2) for w in weights))
    print("-".join(["a", str(1), to_text(True)]))
    print(f"{weights[1]:>8.1f}")
    print("done")


if __name__ == "__main__":
    main()
