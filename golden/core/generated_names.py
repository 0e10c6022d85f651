import re

from addyrt import ScriptError, to_text


def find(names: list[str], initial: str) -> str:
    if not (found := next((name for name in names if name.startswith(initial)), None)):
        raise ScriptError("none")
    return found


def fee(zone: str, kilos: int) -> int:
    if zone == "home" and kilos <= 2:
        return 4
    if zone == "home":
        return 8
    return 20


def marks(codes: list[int]) -> list[str]:
    def mark_of(code: int) -> str:
        match code:
            case 1:
                return "one"
            case 2:
                return "two"
            case _:
                return "many"

    return [mark_of(code) for code in codes]


def route(line: str) -> str:
    if found := re.search("(.+) enters", line):
        (who,) = found.groups()
        return f"{who} in"
    if found := re.search("(.+) leaves", line):
        (who,) = found.groups()
        return f"{who} out"
    return "?"


def main() -> None:
    print(find(["Ann", "Bob"], "B"))
    print(fee("home", 3))
    print(to_text(marks([1, 3])))
    print(route("Ann leaves"))


if __name__ == "__main__":
    main()
