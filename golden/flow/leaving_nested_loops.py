def first_blank(rows: list[list[str]]) -> int:
    count = 0
    for row in rows:
        done = False
        for cell in row:
            if cell == "":
                done = True
                break
            count += 1
        if done:
            break
    return count


def main() -> None:
    print(first_blank([["a", "b"], [""]]))


if __name__ == "__main__":
    main()
