"""Diagnostics of the formatter."""

from transpiler.codes.base import Code, Rank

UNSAFE_FORMAT = Code(
    "E551",
    Rank.ERROR,
    "Script not reformatted",
    "`--format` parses its own result, and writes it only if the tree and the comments "
    "are the same and a second run would change nothing. Here they were not, so the "
    "script is untouched. This is a fault in addy2py: please report it with the script.",
)
NOT_REWRITTEN = Code(
    "E552",
    Rank.ERROR,
    "Script cannot be rewritten",
    "`--format` could not replace the script, which is untouched. Check its permissions "
    "and the free space. If its encoding is the cause, save it as UTF-8.",
)
