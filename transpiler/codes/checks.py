"""Faults that are certain without running the script."""

from transpiler.codes.base import Code, Rank

NOT_ASSIGNABLE = Code(
    "E201",
    Rank.ERROR,
    "Assignment to something that cannot change",
    "Constants, functions and classes, built-in ones included, cannot be assigned, and "
    "neither can the result of an expression. Use a variable with another name.",
)
NAME_TAKEN = Code(
    "E202",
    Rank.ERROR,
    "Name declared twice",
    "A function or class needs a name that no global has. `var` and `const` need a name "
    "that is not yet visible in the same function and is no function or class. Rename "
    "one of the two, or drop `var` to assign the existing variable.",
)
BAD_PARENT = Code(
    "E203",
    Rank.ERROR,
    "Class cannot be derived as written",
    "A parent must be declared before its subclass, and must not be final, static or a "
    "record. A class that is not abstract must override every abstract member.",
)
MISSING_IMPORT = Code(
    "E204",
    Rank.ERROR,
    "Import not found",
    "An import names a script on the import path (`-I`) or in the importer's folder, or "
    "a .NET type or namespace. Add the library's folder with `-I`, or its assembly with "
    "`-r`. Spelling is case-sensitive.",
)
MISSING_LABEL = Code(
    "E205",
    Rank.ERROR,
    "Jump to a label or case that is out of reach",
    "`goto` reaches the labels of its own block and of the blocks around it in the same "
    "function. `goto case` reaches the cases of the switches around it.",
)
