"""A `.pyi` beside a script declares types."""

import pytest

from tests.contract.support import Converted

PERCENT = "function percentOf(amount, percent) => amount * percent;"
ACCOUNT = """class Account {
    public openingBalance;
    private entries = [];
    public constructor(owner) { this.openingBalance = 0d; }
    public function post(amount) { this.entries.add(amount); }
    public function balance() => this.openingBalance + this.entries[0];
}"""


@pytest.mark.parametrize(
    ("declared", "annotation"),
    [
        ("decimal.Decimal", "Decimal"),
        ("Optional[int]", "int | None"),
        ("'list[str]'", "list[str]"),
        ("dict[str, list[float]]", "dict[str, list[float]]"),
        ("tuple[int, str]", "tuple[int, str]"),
        ("tuple[int, ...]", "tuple[int, ...]"),
        ("Callable[[int], str]", "Callable[[int], str]"),
        ("Money | Account", "Decimal | Account"),
        ("Any", "Any"),
    ],
)
def test_a_declared_type_is_the_annotation(declared, annotation):
    stub = f"Money = Decimal\ndef show(some_value: {declared}): ..."
    converted = Converted(
        f"{ACCOUNT} function show(someValue) => println(someValue);", stub=stub
    )
    assert converted.signature("show").startswith(f"(some_value: {annotation})")


def test_inference_starts_from_it():
    converted = Converted(
        PERCENT, stub="def percent_of(amount: int, percent: int): ..."
    )
    assert converted.signature("percent_of").endswith("-> int")
    assert "addyrt" not in converted.code


def test_fields_methods_and_variables():
    stub = """
rate: float
class Account:
    opening_balance: Decimal
    _entries: list[Decimal]
    def __init__(self, owner: str) -> None: ...
    def post(self, amount: Decimal): ...
"""
    converted = Converted(
        f"{ACCOUNT} rate = 1; function half() => rate / 2;", stub=stub
    )
    assert converted.signature("balance") == "(self) -> Decimal"
    assert converted.signature("__init__") == "(self, owner: str) -> None"
    assert converted.evaluate("lib.rate = 0.5; half()") == 0.25


def test_a_declared_callback_gives_its_result():
    stub = "def rest(supply: Callable[[], int]): ..."
    converted = Converted("function rest(supply) => supply() % 3;", stub=stub)
    assert converted.signature("rest").endswith("-> int")
    assert converted.evaluate("rest(lambda: -4)") == -1


def test_any_switches_inference_off():
    converted = Converted("function f(xs) => xs.size;", stub="def f(xs: Any): ...")
    assert converted.evaluate("f({1: 2}), f((1, 2))") == (1, 2)
    assert converted.signature("f").startswith("(xs: Any)")


@pytest.mark.parametrize(
    ("caller", "column"),
    [
        ("percentOf('5', 1);", 11),
        ("percentOf(percent: 1, amount: null);", 31),
        ("percentOf(['a'], 1);", 11),
        ("new Account('a').post(1.5);", 23),
        ("new Account('a').openingBalance = 'none';", 1),
    ],
)
def test_a_contradiction_is_an_error_at_the_value(caller, column):
    stub = """
def percent_of(amount: int | list[int], percent: int): ...
class Account:
    opening_balance: Decimal
    def post(self, amount: Decimal): ...
"""
    converted = Converted(PERCENT + ACCOUNT, caller, stub)
    [error] = converted.notes("E502")
    assert (error.path, error.line, error.column) == ("main.add", 2, column)
    assert list(converted.modules) == ["lib"]


def test_a_value_that_may_fit_widens_the_annotation():
    stub = "def percent_of(amount: int, percent: int): ..."
    converted = Converted(PERCENT, "percentOf(rand() < 1 ? 'a' : 1, 2);", stub)
    assert [note.line for note in converted.notes("T502")] == [2]
    assert converted.evaluate("percent_of('a', 2)") == "aa"


@pytest.mark.parametrize(
    ("stub", "said"),
    [
        ("\ndef percent_of(amount: int", "not valid Python"),
        ("\ndef percent_off(amount: int): ...", "did you mean `percent_of`"),
        ("\ndef percent_of(total: int): ...", "has no `total`"),
        ("\ndef percent_of(amount: Money): ...", "`Money`"),
        ("\ndef percent_of(amount: dict[int]): ...", "wrong arguments"),
        ("\nclass Ledger: ...", "has no `Ledger`"),
        ("\nprint(1)", "declares no type"),
    ],
)
def test_a_faulty_stub_is_an_error_in_the_stub(stub, said):
    converted = Converted(PERCENT, stub=stub)
    [error] = converted.notes("E501")
    assert (error.path, error.line) == ("lib.pyi", 2)
    assert said in error.message + error.fix
    assert not converted.modules


def test_the_note_on_a_helper_shows_the_line_to_write():
    [note] = Converted(PERCENT).notes("T103")
    line = note.fix.split("`")[1]
    assert line == "def percent_of(amount: TYPE, percent: TYPE): ..."
    assert not Converted(PERCENT, stub=line.replace("TYPE", "int")).diagnostics
