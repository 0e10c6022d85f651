"""Annotations are true, and as general as the body."""

import pytest

from tests.contract.support import Converted

GENERAL = {
    "function f(x) => x;": ("f(1);", "(x: T) -> T"),
    "function f(a, b) => (b, a);": ("f(1, 'a');", "(a: T, b: U) -> tuple[U, T]"),
    "function f(&a, &b) => (a, b) = (b, a);": (
        "x = 1; y = 2; f(x, y);",
        "(a: T, b: T) -> tuple[T, T]",
    ),
    "function f(xs) => xs.shuffle();": ("f([1]);", "(xs: list[T]) -> list[T]"),
    "function f(xs, g) { var ys = []; foreach (x in xs) ys.add(g(x)); return ys; }": (
        "f([1], |x| => 'a');",
        "(xs: list[T], g: Callable[[T], U]) -> list[U]",
    ),
    "function same(x) => x; function f(xs) => same(xs[0]);": (
        "f([1]);",
        "(xs: list[T]) -> T",
    ),
    "function f(xs, x) => xs contains x;": (
        "f([1], 1);",
        "(xs: list[int], x: int) -> bool",
    ),
    "function f(x) { if (rand() < 1) return x; }": ("f(1);", "(x: int) -> int | None"),
    "function f(x) => x.length;": (
        "f('a'); try { f(1); f(null); } catch (e) {}",
        "(x: str) -> int",
    ),
    "function f(x) => x?.length;": (
        "f('a'); f(null);",
        "(x: str | None) -> int | None",
    ),
    "function f(xs) => '' + xs[0];": (
        "f([1]); f(['a']);",
        "(xs: list[int] | list[str]) -> str",
    ),
}


@pytest.mark.parametrize("library", GENERAL)
def test_with_callers(library):
    caller, signature = GENERAL[library]
    assert Converted(library, caller).signature("f") == signature


def test_callers_of_a_generic_function_keep_their_own_types():
    converted = Converted(
        "function same(x) => x;", "println(same(1) + 1); println(same('a'));"
    )
    assert "print(same(1) + 1)" in converted.modules["main"].code


CIRCLE = "class Circle { public r = 2; public function area() => 3 * this.r; }"


@pytest.mark.parametrize(
    ("library", "signature"),
    [
        ("function f(c) => c.area();", "(c: CircleLike) -> int"),
        ("function f(c) => c.r > 1 ? c : c;", "(c: CircleT) -> CircleT"),
        ("kept = []; function f(c) { kept.add(c); }", "(c: Any) -> None"),
    ],
)
def test_a_library_does_not_import_its_caller(library, signature):
    converted = Converted(library, f"{CIRCLE} f(new Circle());")
    assert converted.signature("f") == signature
    assert "main" not in converted.code


CLASSES = "record Dot(x); record Line(size); class Task { public dueOn = now(); }"
WITHOUT_CALLERS = {
    "f(s) => s.trim()": "s: str",
    "f(s) => s[1..].toUpper()": "s: str",
    "f(s) => s?.length": "s: str | None",
    "f(s) => s matches 'a+'": "s: str",
    "f(d) => d.weekday": "d: datetime",
    "f(d) => d.add(1, 'day')": "d: datetime",
    "f(task) => task.dueOn": "task: Task",
    "f(x) => x switch { 'a' => 1, _ => 2 }": "x: str",
    "f(x) => x switch { Dot => 1, Line => 2 }": "x: Dot | Line",
    "f(n) { for (var i = 0; i < n; i++) println(i); }": "n: int",
    "f(xs) { foreach (x in xs) println(x.toLower()); }": "xs: list[str]",
    "f(m) => m['a'].trim() + m['b'] * 2": "m: dict[str, Any]",
    "f(loud) => loud ? 'A' : 'a'": "loud: bool",
    "f(n = 3) => n + 1": "n: int=3",
    "f(g) => g(1) + 1": "g: Callable[..., Any]",
    "f(order) => order.net + 1": "order: OrderLike",
    # The body does not decide these.
    "f(a) => a + a": "a: Any",
    "f(a) => a * 2": "a: Any",
    "f(a) => a[0]": "a: Any",
    "f(a) => a.hours * 2": "a: Any",
    "f(a) => a is string ? a.length : a.size": "a: Any",
    "f(a) { foreach (k => v in a) println(k + v); }": "a: Any",
}


@pytest.mark.parametrize(("function", "parameter"), WITHOUT_CALLERS.items())
def test_without_callers(function, parameter):
    text = f"{CLASSES} function {function}" + ";" * (not function.endswith("; }"))
    assert Converted(text).signature("f").startswith(f"({parameter})")


@pytest.mark.parametrize(
    ("comment", "annotation"),
    [
        ("@param x a decimal", "Decimal"),
        ("@param {int} x how many", "int"),
        ('<param name="x">A float, in metres.</param>', "float"),
        ("@param x a decimal separator", "Any"),
    ],
)
def test_a_documented_type(comment, annotation):
    converted = Converted(f"/** {comment} */\nfunction f(x) => x + x;")
    assert converted.signature("f").startswith(f"(x: {annotation})")


def test_a_field_that_only_python_sets():
    library = """class Guest {
        public name;
        public visits;
        public function greeting() => this.name.toUpper() + (this.visits + 1);
    }"""
    converted = Converted(library)
    assert "self.name: str | None = None" in converted.code
    python = "g = Guest(); g.name = 'a'; g.visits = 0.5; g.greeting()"
    assert converted.evaluate(python) == "A1.5"


def test_a_note_says_what_was_inferred():
    [note] = Converted("function tidy(userName) =>\n  userName.trim();").notes("T501")
    assert (note.line, note.column) == (1, 15)
    assert "`str`, from `userName.trim` at line 2" in note.message
    assert "lib.pyi with `def tidy(user_name: TYPE): ...`" in note.fix


def test_an_escape_costs_only_what_escapes():
    library = """class Shelf {
        public itemCount = 0;
        public function addItems(howMany) { this.itemCount += howMany; }
        public function label(prefix) => prefix + this.itemCount;
    }"""
    caller = """
        shelf = typeof(Shelf).newInstance();
        typeof(Shelf).methods['addItems'].invoke(shelf, 2);
        println(shelf.label('n='));
        println(shelf);
    """
    converted = Converted(library, caller)
    assert converted.signature("add_items") == "(self, how_many: int) -> None"
    assert converted.signature("label") == "(self, prefix: str) -> str"
    assert "reflection" not in converted.code
    assert converted.evaluate("Shelf().item_count") == 0


def test_reflection_and_text_use_the_script_s_names(capsys):
    library = "class Shelf { public itemCount = 1; public function twiceOver() => 2; }"
    caller = """
        foreach (field in typeof(Shelf).fields) field.setValue(shelf = new Shelf(), 'x');
        println(typeof(Shelf).methods['twiceOver'].invoke(new Shelf()));
        println(typeof(Shelf).newInstance());
    """
    with Converted(library, caller).imported("main") as module:
        module.main()
    assert capsys.readouterr().out == "2\n<Shelf {itemCount = 1}>\n"
