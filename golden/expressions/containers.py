from collections import deque


def main() -> None:
    point = (3, 4)
    names = ["Grace", "Linus"]
    ages = {"Grace": 85, "Linus": 54}

    names.append("Ada")
    ages["Ada"] = 36
    x, y = point
    print(f"{x},{y}: {len(names)} names, {len(ages)} ages")

    waiting: deque[str] = deque()
    for name in names:
        waiting.append(name)
    while waiting:
        print(waiting.popleft())


if __name__ == "__main__":
    main()
