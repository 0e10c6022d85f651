"""Uses of .NET that `addyrt.dotnet` does not serve."""

from transpiler.codes.base import Code, Rank

UNSUPPORTED_MEMBER = Code(
    "A530",
    Rank.ACTION,
    ".NET member that is not supported",
    "This object is a class of `addyrt.dotnet`, which has only the commonly used members "
    "of the .NET type. The Python raises when it gets here. Check the spelling, use "
    "one of the members in `docs/dotnet.md`, or rewrite the line in Python.",
)
UNSUPPORTED_OVERLOAD = Code(
    "A531",
    Rank.ACTION,
    ".NET overload that is not supported",
    "`addyrt.dotnet` has this member, but not for these arguments. The Python raises "
    "when it gets here, or takes an argument for something else. The warning lists the "
    "overloads that work: `[X]` is optional and `X...` can be repeated.",
)
READ_ONLY_PROPERTY = Code(
    "A532",
    Rank.ACTION,
    ".NET property that cannot be assigned",
    "This property is read-only in .NET, or `addyrt.dotnet` can only read it. The Python "
    "raises when it gets here.",
)
STAND_IN_ON_BRIDGE = Code(
    "A533",
    Rank.ACTION,
    "Python object given to .NET",
    "This argument is a class of `addyrt.dotnet`, and the member that gets it runs in "
    ".NET, which cannot use it. Pass a path, a string or a blob instead, or replace the "
    "member with a Python library.",
)
