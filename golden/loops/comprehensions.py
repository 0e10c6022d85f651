from addyrt import sort_by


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


if __name__ == "__main__":
    main()
