"""Places where the Python is not the interpreter's twin, or is less plain so as to be."""

from transpiler.codes.base import Code, Rank

GUARDED_HELPER = Code(
    "T511",
    Rank.TIDY,
    "Helper left for a case that may not occur",
    "Python's own operation differs from AddyScript's on some ordinary data, such as "
    "short text or a zero divisor, and no test in the script rules that data out. The "
    "note shows the plain Python. If you know that the case cannot occur, write that "
    "instead, or add the test to the script and convert again.",
)
