from addyrt import ScriptError, catch


class StockError(ScriptError):
    def __init__(self, item: str) -> None:
        super().__init__(f"{item} is sold out", name="StockError")


def take(item: str, count: int) -> int:
    if count > 3:
        raise StockError(item)
    return count


def main() -> None:
    try:
        print(take("tea", 5))
    except Exception as error:
        e = catch(error)
        print(f"{e.name}: {e.message}")
    finally:
        print("till closed")


if __name__ == "__main__":
    main()
