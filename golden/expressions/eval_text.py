import sys
from typing import Any

from addyrt import Evaluator, prepare_console, readln, to_text

evaluate = Evaluator(globals(), ["rate"])

rate: Any = 3


def main() -> None:
    print(rate * 2)
    print(to_text(evaluate(readln())))


if __name__ == "__main__":
    sys.setrecursionlimit(20_000)
    prepare_console()
    main()
