"""Faults found while reading a script."""

from transpiler.codes.base import Code, Rank

UNEXPECTED_TOKEN = Code(
    "E101",
    Rank.ERROR,
    "The script does not follow the grammar",
    """\
The caret is on the first token that does not fit. When a `;` or a closing bracket is
missing, that is the token *after* the gap, so look at the line above too.

These forms are legal in similar languages but not in AddyScript:

| Refused | Write |
|---|---|
| `[1, 2, 3,]` | `[1, 2, 3]` |
| `0 < x < 9` | `0 < x && x < 9` |
| `a and b`, `not a` | `a && b`, `!a` |
| `[1, 2].each(f);` as a statement | `([1, 2]).each(f);` |
| `list = [];`, `order.date` | `$list = [];`, `order.$date` |

A script written for AddyScript 0.9.9 may need `--dialect 0.9.9`. The error says so when
that dialect reads the whole script.""",
)

BAD_TOKEN = Code(
    "E102",
    Rank.ERROR,
    "A literal or a character cannot be read",
    """\
A string is not closed, a number is incomplete, a date does not exist, or a character has
no meaning in AddyScript. The caret is where the literal starts.

- An ordinary string ends on the line where it starts. A verbatim one (`@'...'`) may span
  lines.
- A backslash before the closing quote escapes it: write `'C:\\\\'` or `@'C:\\'`.
- A date with slashes is month first. `2021-12-31` is never ambiguous.
- In `$'...'`, each hole ends with `}`, and a literal brace is doubled.
- Comments start with `//` or `/*`, never with `#`.""",
)

MISPLACED = Code(
    "E103",
    Rank.ERROR,
    "A keyword is used where it has no meaning",
    """\
| Keyword | Allowed |
|---|---|
| `break` | In a loop or a `switch` statement |
| `continue` | In a loop |
| `goto case`, `goto default` | In a `switch` statement |
| `this` | In the body of an instance member |
| `super` | In the body of a member |
| `yield` | In the instance method `iterator`, or a block of a `switch` expression |
| `return` | Anywhere but in `finally` |
| `return value` | In a function, but not in a constructor or in `iterator` |

A function or a lambda does not see the loops and switches around it. To leave a loop from
a callback, turn the call of `each` into a `foreach`.""",
)

REPEATED = Code(
    "E104",
    Rank.ERROR,
    "A name or a case value is repeated",
    """\
Each parameter, named argument, declared name, initialised field, class member and case
value appears once in its list. Rename or remove one of the two.

Methods are not overloaded, and all the members of a class share one namespace. Some
members take further names: an automatic property `p` takes `__p`, and an event `e` takes
`add_e`, `remove_e`, `trigger_e` and `__e_handlers`.

Case values clash across types: `1`, `'1'` and `true` are the same case.""",
)

BAD_PARAMETER = Code(
    "E105",
    Rank.ERROR,
    "A parameter list is not valid",
    """\
Parameters come in this order: those without a default, those with one, and at most one
that collects the remaining arguments.

A default is a single literal, so `[]`, `-1` and `LIMIT` are refused. Make the default
`null` and set the real one in the body: `into ??= [];`.""",
)

BAD_MEMBER = Code(
    "E106",
    Rank.ERROR,
    "A member is not allowed in this form",
    """\
- A constructor or an operator takes a scope, but not `static`, `final` or `abstract`.
- Only methods and properties of an abstract class can be abstract, and they have no body.
- A static class has static members only, and no parent.
- `static final` is for a field with an initial value.
- An indexer is not static, and its accessors have bodies unless it is abstract.
- A record's parameters are its constructor, so it cannot declare another.
- `~` takes no parameter. `+`, `-`, `++` and `--` take none or one. Every other operator
  takes one.""",
)

TOO_DEEP = Code(
    "E107",
    Rank.ERROR,
    "The script is nested too deeply",
    """\
Blocks, brackets and operators that group to the right can be nested 100 levels deep.
Python itself refuses code that is nested much further. Move the inner part to a function
or a variable.

Long lists, `else if` chains and chains such as `a + b + c` do not count as nesting.""",
)
