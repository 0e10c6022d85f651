from __future__ import annotations

from typing import TYPE_CHECKING

from tools import twice

if TYPE_CHECKING:
    import banner


def finish() -> None:
    print(banner.FAREWELL)


def main() -> None:
    global banner
    print("starting")
    import banner

    finish()
    print(twice(2))


if __name__ == "__main__":
    main()
