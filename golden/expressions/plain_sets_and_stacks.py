from addyrt import remainder


# Nothing sees the order of `seen`, and `pending` is only pushed and popped.
def count_reachable(start: int) -> int:
    seen = {start}
    pending: list[int] = []
    pending.append(start)
    while pending:
        next_ = remainder(pending.pop() * 3, 17)
        if next_ not in seen:
            seen.add(next_)
            pending.append(next_)
    return len(seen)


def main() -> None:
    print(count_reachable(1))


if __name__ == "__main__":
    main()
