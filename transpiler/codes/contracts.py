"""The types of a library's parameters: declared in a stub, or inferred without callers."""

from transpiler.codes.base import Code, Rank

BAD_STUB = Code(
    "E501",
    Rank.ERROR,
    "Stub that does not fit its script",
    "A `.pyi` file beside a script declares the types of its parameters, fields and "
    "variables, under their Python names. This one is not valid Python, names something "
    "that the script does not have, or uses a type that no AddyScript value has. "
    "[Libraries](libraries.md#declaring-types) lists what a stub can say.",
)
CONTRADICTS_STUB = Code(
    "E502",
    Rank.ERROR,
    "Value that contradicts a stub",
    "The script passes or stores a value that cannot be of the type that the stub "
    "declares. Correct the value, or widen the declaration to a union.",
)
INFERRED_TYPE = Code(
    "T501",
    Rank.TIDY,
    "Type inferred from the body",
    "No script passes this parameter, so its annotation comes from its uses, its default "
    "or its doc comment. The function is right for every value of that type, and need "
    "not be for others. If your callers pass something else, declare that in a stub, or "
    "declare `Any`.",
)
WIDER_THAN_STUB = Code(
    "T502",
    Rank.TIDY,
    "Value that may not fit a stub",
    "The value may be of the declared type or of another, so the annotation lists both "
    "and the code handles both. Convert or test the value first, or widen the stub.",
)
