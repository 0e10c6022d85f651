"""The rows of the operators that compare values or search in them."""

import re

from transpiler.library.console import may_be_end_of_input
from transpiler.library.containers import SEQUENCE_OR_TEXT, are_plain_keys
from transpiler.library.numeric import EXACT, FRACTIONAL, Condition, Template, mixing
from transpiler.library.rows import Assumption, Call, Form, Role, Row, World
from transpiler.types.lattice import (
    ANY,
    ANY_FLOAT,
    BLOB,
    BOOL,
    CLOSURE,
    COMPLEX,
    DATE,
    DECIMAL,
    DURATION,
    FLOAT,
    INSTANCE,
    INT,
    INTEGER,
    LIST,
    LONG,
    MAP,
    NAN,
    NULL,
    OBJECT,
    QUEUE,
    RATIONAL,
    REAL,
    SCALAR,
    SEQUENCE,
    SET,
    STACK,
    STRING,
    TUPLE,
    Type,
)

_NUMBER_LIKE = re.compile(r"\d|nan|inf|∞", re.IGNORECASE)
_MAX_NESTING = 4  # a list's type can contain itself
_BY_IDENTITY = INSTANCE | OBJECT | QUEUE | STACK | CLOSURE
# Python compares any two values of one of these groups as AddyScript does.
_ITEM_GROUPS = (EXACT, FLOAT, STRING, BOOL, DATE, DURATION, BLOB)
_SINGLE_KINDS = (INT, LONG, FLOAT, DECIMAL, RATIONAL, COMPLEX, BOOL, STRING, DATE)


def _may_equal_null(value: Type, kinds: Type = BOOL | REAL) -> bool:
    """Whether it may be a false, zero or empty value of these kinds."""
    if value.is_constant and value.constant:
        return False
    if value.low > 0 or value.high < 0:
        kinds = kinds.without(INTEGER)
    return value.may_be(kinds)


def _has_own(world: World, value: Type, *members: str) -> bool:
    return value.may_be(INSTANCE) and world.defines(
        value.only(INSTANCE | ANY), *members
    )


def _equal_as_items(
    world: World, item: Type, sought: Type, depth: int = _MAX_NESTING
) -> bool:
    """Whether Python's `==` on these is AddyScript's `item.equals(sought)`."""
    # A null item equals only null, but null as the other value also equals 0 and ''.
    both = item.without(NULL) | sought
    if not item or not both or any(map(both.within, _ITEM_GROUPS)):
        return True
    if both.within(INSTANCE | OBJECT | NULL):
        return not _has_own(world, both, "equals", "record")
    if depth and (both.within(LIST) or both.within(TUPLE)):
        return _equal_as_items(world, world.items(item), world.items(sought), depth - 1)
    return False


def _same_containers(call: Call) -> bool:
    world, a, b = call.world, call["a"], call["b"]
    if a.has(MAP) and not are_plain_keys(world, world.keys(a) | world.keys(b)):
        return False
    return _equal_as_items(world, world.items(a), world.items(b))


def _compares(call: Call) -> Type:
    a, b = call["a"], call["b"]
    if a.may_be(STRING):
        call.world.show(b)
    call.world.compare(a, b)
    return BOOL


def _orders(call: Call) -> Type:
    a, b = call["a"], call["b"]
    if a.may_be(STRING):
        call.world.show(b)
    if a.may_be(SET):
        both = call.world.items(a.only(SET | ANY) | b.only(SEQUENCE_OR_TEXT | ANY))
        call.world.compare(both, both)
    return BOOL


def _on_numbers(symbol: str, when: Condition) -> list[Form]:
    """The forms that equality and ordering share."""

    def zero_is_plain(call: Call) -> bool:
        """`or 0` makes an int of an exact zero, which would not convert a float."""
        both = call["a"] | call["b"]
        return when(call) and not (both.has(FRACTIONAL) and both.has(FLOAT))

    return [
        *mixing(f"a {symbol} b", REAL, REAL | BOOL, when),
        *mixing(f"a {symbol} b", REAL | BOOL, REAL, when),
        *mixing(f"(a or 0) {symbol} b", REAL | NULL, REAL, zero_is_plain),
        *mixing(f"a {symbol} (b or 0)", REAL, REAL | NULL, zero_is_plain),
    ]


def _against_digits(symbol: str) -> Template:
    """A string compares with the text of a number: `level == 1` is `level == "1"`."""

    def template(call: Call) -> str | None:
        number = call.literals.get("b", -1)
        return f"a {symbol} {str(number)!r}" if number >= 0 else None

    return template


def _is_against_a_word(call: Call) -> bool:
    """A number parses the text on its right, and is unequal if that fails."""
    words = call["b"].spellings or ["0"]
    return not any(map(_NUMBER_LIKE.search, words)) and not call.world.culture


def _neither_is_null(call: Call) -> bool:
    return not any(call[name].within(NULL) for name in "ab")


def _ordering(symbol: str, fallback: str) -> Row:
    template = f"a {symbol} b"
    forms = [
        *_on_numbers(symbol, lambda _: True),
        *(Form(template, kind, kind) for kind in (STRING, DATE, DURATION)),
        Form(_against_digits(symbol), STRING, INT),
        Form(template, SET, SEQUENCE | STRING),
        *(
            Form(
                template,
                kind | NULL,
                kind | NULL,
                when=_neither_is_null,
                assumes=Assumption.NOT_NULL,
            )
            for kind in (DATE, DURATION)
        ),
    ]
    return Row(Role.OPERATOR, symbol, "a, b", _orders, fallback, forms)


def _one_may_be_nan(call: Call) -> bool:
    return not (call["a"].has(NAN) and call["b"].has(NAN))


def _null_tests(symbol: str) -> list[Form]:
    """`x == null` is also true for zero, false and the empty string."""
    is_none, is_falsy = (
        ("is None", "not {}") if symbol == "==" else ("is not None", "bool({})")
    )

    def only_null_is_null(call: Call) -> bool:
        a = call["a"]
        return not (
            _may_equal_null(a, BOOL | REAL | STRING)
            or _has_own(call.world, a, symbol, "equals")
        )

    falsy = NULL | BOOL | REAL | DATE | CLOSURE
    return [
        Form(f"a {is_none}", ANY, NULL, when=only_null_is_null),
        Form(f"b {is_none}", NULL, ANY, when=lambda c: not _may_equal_null(c["b"])),
        Form(
            is_falsy.format("a"),
            falsy | STRING,
            NULL,
            when=lambda c: not may_be_end_of_input(c["a"]),
        ),
        Form(is_falsy.format("b"), NULL, falsy),
    ]


def _against_truth_value(symbol: str) -> Template:
    """`x == true` and the like, which Python code does not spell out."""

    def template(call: Call) -> str | None:
        if "b" not in call.literals:
            return None
        if call.literals["b"] != (symbol == "=="):
            return "not a"
        return "a" if call["a"].within(BOOL) else "bool(a)"

    return template


def _suits_is(call: Call) -> bool:
    """Python warns about `is` next to a number or a string."""
    return all(isinstance(value, bool | None) for value in call.literals.values())


def _never_null_against(name: str, kinds: Type) -> Condition:
    return lambda c: not _may_equal_null(c[name], kinds) and _one_may_be_nan(c)


def _object_tests(symbol: str, *operators: str) -> list[Form]:
    """Equality of instances, and of the values that equal only themselves."""

    def lacks(call: Call, name: str, *members: str) -> bool:
        return not _has_own(call.world, call[name], *operators, *members)

    def null_is_strict(call: Call) -> bool:
        return not (call["a"].has(NULL) and _may_equal_null(call["b"]))

    def by_identity(call: Call) -> bool:
        return (
            lacks(call, "a", "equals", "record")
            and null_is_strict(call)
            and _suits_is(call)
        )

    def as_records(call: Call) -> bool:
        return lacks(call, "a", "equals") and lacks(call, "b", "equals")

    def of_one_class(call: Call) -> bool:
        a, b = call["a"], call["b"]
        return len(a.refs) == 1 and a.refs == b.refs and lacks(call, "a")

    template = f"a {symbol} b"
    identity = "a is b" if symbol == "==" else "a is not b"
    return [
        Form(identity, _BY_IDENTITY | NULL, ANY, when=by_identity),
        Form(template, INSTANCE | NULL, INSTANCE | NULL, when=as_records),
        Form(
            template, INSTANCE, INSTANCE, when=of_one_class, assumes=Assumption.EQUALS
        ),
    ]


def _container_tests(template: str) -> list[Form]:
    return [Form(template, k, k, when=_same_containers) for k in (LIST, TUPLE, MAP)]


def _equality(symbol: str, fallback: str) -> Row:
    template = f"a {symbol} b"
    with_complex = INTEGER | ANY_FLOAT | COMPLEX
    forms = [
        *_null_tests(symbol),
        Form(template, STRING | NULL, STRING),
        Form(template, STRING, STRING | NULL, when=_never_null_against("a", STRING)),
        Form(_against_digits(symbol), STRING, INT),
        Form(template, STRING | REAL | NULL, STRING, when=_is_against_a_word),
        Form(_against_truth_value(symbol), BOOL | NULL, BOOL),
        Form(template, BOOL, BOOL),
        Form(template, BOOL | NULL, BOOL, when=_never_null_against("b", BOOL)),
        *mixing(template, REAL | NULL, REAL, _never_null_against("b", REAL)),
        *mixing(template, REAL, REAL | NULL, _never_null_against("a", REAL)),
        Form(
            "not a" if symbol == "==" else "bool(a)",
            INTEGER | NULL,
            INT,
            when=lambda c: c["a"].has(NULL) and c.literals.get("b") == 0,
        ),
        *_on_numbers(symbol, _one_may_be_nan),
        *mixing(template, with_complex, with_complex, _one_may_be_nan),
        *(Form(template, k | NULL, k | NULL) for k in (DATE, DURATION, BLOB)),
        Form(template, SET, SEQUENCE | STRING | NULL),
        *_container_tests(template),
        *_object_tests(symbol, symbol),
    ]
    return Row(Role.OPERATOR, symbol, "a, b", _compares, fallback, forms)


def _compares_strictly(call: Call) -> Type:
    a, b = call["a"], call["b"]
    if (
        a.may_be(INTEGER)
        and b.may_be(INTEGER)
        and not (a | b).without(NULL).within(LONG)
    ):
        call.world.reveal_width(a | b)
    call.world.compare(a, b)
    return BOOL


def _identity(name: str, fallback: str, symbol: str, test: str) -> Row:
    template = f"a {symbol} b"

    def same_width(call: Call) -> bool:
        """Under `--exact` an int may be a long that has become small again."""
        return not (call.world.exact and call.world.keeps_long and call["a"].has(INT))

    forms = [
        Form(f"a {test} None", ANY, NULL),
        Form(f"b {test} None", NULL, ANY),
        Form(f"a {test} b", ANY, BOOL, when=_suits_is),
        Form(f"a {test} b", BOOL, ANY, when=_suits_is),
        *(
            Form(template, kind | NULL, kind | NULL, when=same_width)
            for kind in (*_SINGLE_KINDS, DURATION)
        ),
        Form(template, SCALAR, STRING),
        Form(template, STRING, SCALAR),
        *_container_tests(template),
        _object_tests(symbol)[0],
    ]
    return Row(Role.OPERATOR, name, "a, b", _compares_strictly, fallback, forms)


def _searches(call: Call) -> Type:
    world, a, b = call.world, call["a"], call["b"]
    if a.may_be(STRING):
        world.show(b)
    items = world.items(a.only(SEQUENCE | ANY)) | world.keys(a.only(MAP))
    world.compare(items, b)
    return BOOL


def _is_plain_search(call: Call) -> bool:
    world, a, b = call.world, call["a"], call["b"]
    if a.has(STRING) and not b.within(STRING):
        return False
    if a.has(MAP) and not are_plain_keys(world, b):
        return False
    return _equal_as_items(world, world.items(a.only(LIST | TUPLE)), b)


def _affix(name: str, fallback: str) -> Row:
    forms = [Form(f"a.{name}(b)", STRING, STRING)]
    return Row(
        Role.OPERATOR, name, "a, b", _orders, fallback, forms, rejects_null=("a",)
    )


ROWS = [
    _equality("==", "equal"),
    _equality("!=", "not_equal"),
    _identity("===", "identical", "==", "is"),
    _identity("!==", "not_identical", "!=", "is not"),
    _ordering("<", "less"),
    _ordering("<=", "less_equal"),
    _ordering(">", "greater"),
    _ordering(">=", "greater_equal"),
    Row(
        Role.OPERATOR,
        "contains",
        "a, b",
        _searches,
        "contains",
        [Form("b in a", STRING | LIST | TUPLE | SET | MAP, when=_is_plain_search)],
        rejects_null=("a",),
    ),
    _affix("startswith", "starts_with"),
    _affix("endswith", "ends_with"),
]
