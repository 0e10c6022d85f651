"""Where the result depends on the system that runs the Python, or on its culture."""

from transpiler.codes.base import Code, Rank

VERBATIM_LINE_ENDS = Code(
    "D540",
    Rank.DIFFERS,
    "String of several lines that meets the system's line end",
    "A line break inside a string in the script is always `\\n` in the Python, whatever "
    "the script's file had. `NEWLINE` and `Environment::NewLine` are `\\r\\n` on Windows, "
    "so there they no longer match those breaks. Use `'\\n'` with such a string.",
)
OTHER_CALENDAR = Code(
    "D541",
    Rank.DIFFERS,
    "Culture with another calendar",
    "In this culture .NET uses the Persian or the Umm al-Qura calendar. The Python "
    "writes and reads Gregorian dates, in the culture's language. Numbers are not "
    "affected.",
)
