"""Prints more than ASCII, and the system's line end."""

import os

from addyrt import prepare_console


def main() -> None:
    steps = ["backup", "upload"]
    print("✓ " + f"{os.linesep}✓ ".join(steps))


if __name__ == "__main__":
    prepare_console()
    main()
