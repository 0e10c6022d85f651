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

ORDER_AFTER_REMOVAL = Code(
    "D511",
    Rank.DIFFERS,
    "Order of a set or map after a removal",
    "The interpreter gives a new item the place of one that was removed. Python puts it "
    "last. The items are the same, but a loop or the text shows them in another order. "
    "Sort them if the order matters.",
)
LAZY_ITERATOR = Code(
    "D512",
    Rank.DIFFERS,
    "`iterator()` and its loop affect each other",
    "The interpreter runs `iterator()` to its end before the first turn of a loop. The "
    "Python is a generator, which runs a step before each turn, and no further than the "
    "loop goes. Write `list(...)` around the loop's source to get the old order.",
)
WIDE_CHARACTER = Code(
    "D513",
    Rank.DIFFERS,
    "Character outside the BMP",
    "The interpreter counts UTF-16 units, so an emoji has length 2. Python counts it as "
    "one character. Lengths, positions and padding differ accordingly.",
)
BELOW_A_MICROSECOND = Code(
    "D514",
    Rank.DIFFERS,
    "Time below a microsecond",
    "The interpreter counts in ticks of 100 nanoseconds, and cuts off what is finer. "
    "Python rounds to a microsecond, so the last digit of a time may differ.",
)
VARIABLE_LIFETIME = Code(
    "D515",
    Rank.DIFFERS,
    "Variable that the engine handles otherwise",
    "The interpreter lets a function's `foreach` overwrite the `__key` of a top-level "
    "loop, and does not check a `name!` parameter that `bind` has filled. The Python keeps "
    "each loop's key, and checks the parameter. A variable of a block ends with that "
    "block, and reading it afterwards is an error; Python keeps its last value. A name "
    "that is the global on some calls only has one home for the whole of each call. "
    "Functions and .NET names are there from the start, a library that is loading sees "
    "the names of other scripts, and a second declaration only replaces the first.",
)
UNCHECKED_ACCESS = Code(
    "D516",
    Rank.DIFFERS,
    "Use of a hidden member through a value of unknown type",
    "The interpreter raises an error when code uses a private or protected member that it "
    "may not. The translation checks this only where it knows the class.",
)
UNSUPPORTED_PATTERN = Code(
    "D517",
    Rank.DIFFERS,
    "Balancing group in a regular expression",
    "Python has nothing like .NET's `(?<open-close>...)`, so matching raises an error. "
    "Rewrite the pattern with the recursion of the `regex` package, or count in a loop.",
)
