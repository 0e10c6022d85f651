from collections.abc import Callable

from addyrt import catch, readln, to_closure, to_int


def pick(name: str) -> str | Callable[[int], int]:
    if name == "double":
        return lambda x: x * 2
    return name


def main() -> None:
    try:
        print(to_closure(pick("double"))(to_int(readln() or "4")))
    except Exception as error:
        e = catch(error)
        print(e.name)


if __name__ == "__main__":
    main()
