from addyrt import remainder


# Nothing sees the order of `seen`, and `pending` is only pushed and popped.
def count_reachable(start: int) -> int:
    seen = {start}
    pending: list[int] = []
    pending.append(start)
    while pending:
        next = remainder(pending.pop() * 3, 17)
        if next not in seen:
            seen.add(next)
            pending.append(next)
    return len(seen)


def main() -> None:
    print(count_reachable(1))


if __name__ == "__main__":
    main()
