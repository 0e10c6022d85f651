import re


def parse(line: str) -> None:
    key = ""
    value = ""
    is_match = bool(found := re.search("(.+)=(.+)", line))
    if is_match:
        key, _ = found.groups()
    fits = is_match
    print(key if fits else "nothing")


def main() -> None:
    parse("a=1")


if __name__ == "__main__":
    main()
