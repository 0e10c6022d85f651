from collections import deque


def next_token(tokens: deque[str]) -> str:
    return tokens.popleft() if tokens else ""


def main() -> None:
    tokens = deque(["a", "b"])
    while (token := next_token(tokens)) != "":
        print(token)

    slots = ["", ""]
    used = 0
    slots[used] = "first"
    used += 1
    used += 1
    low = high = used
    print(low + high)


if __name__ == "__main__":
    main()
