from addyrt import sort_by


def squares(count: int) -> list[int]:
    return [n * n for n in range(1, count + 1)]


def main() -> None:
    scores = [72, 95, 41, 88]

    passed = [score + 2 for score in scores if score >= 50]
    print(sum(passed))

    if any(score < 50 for score in scores):
        print("someone failed")
    if all(score <= 100 for score in scores):
        print("all in range")

    words = ["pear", "fig", "banana"]
    for word in sort_by(words, key=len):
        print(word)

    sizes = squares(4)
    del sizes[-1]
    print(len(sizes))


if __name__ == "__main__":
    main()
