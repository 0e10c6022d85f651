from contextlib import ExitStack

from addyrt import catch, disposing, to_int


class Lock:
    def dispose(self) -> None:
        print("released")


def main() -> None:
    with disposing(Lock()) as lock:
        print("working")

    with ExitStack() as resources:
        try:
            lock = resources.enter_context(disposing(Lock()))
            print(to_int("x"))
        except Exception as error:
            e = catch(error)
            print(e.name)
        finally:
            print("done")


if __name__ == "__main__":
    main()
