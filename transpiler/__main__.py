"""`python -m transpiler` is `addy2py`."""

from transpiler.cli import main

if __name__ == "__main__":
    main()
