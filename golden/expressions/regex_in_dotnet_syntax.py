import re

from addyrt import split_text, to_text


# A literal pattern goes to `re` if it means the same there, which `\s` does not.
def answer(text: str) -> str:
    if re.search("^y(es)?$", text, re.IGNORECASE):
        return "yes"
    return "no"


def fields(text: str) -> list[str]:
    return list(split_text(text, r"\s*;\s*"))


def words(text: str) -> list[str]:
    return list(split_text(text))


def title(text: str) -> str:
    if found := re.search("(.+) of (.+)", text):
        first, second = found.groups()
        return f"{second} {first}"
    return text


def main() -> None:
    print(answer("Y"))
    print(to_text(fields("a ; b")))
    print(to_text(words("a b")))
    print(title("bag of rice"))


if __name__ == "__main__":
    main()
