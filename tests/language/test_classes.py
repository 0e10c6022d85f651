"""Classes, records and anonymous objects, translated and run."""

import pytest

from tests.language.support import run

CASES = [
    (
        "construction-order",
        """
        n = 0;
        function next(tag) { print(tag); return ++n; }
        class A { public a = next('a'); public constructor() { print('A'); } }
        class B : A {
            public b = next('b');
            public constructor(x) { print('B'); }
        }
        println(new B(next('x')) { z = next('z') });
        """,
        "baxABz<B {b = 1, a = 2, z = 4}>",
    ),
    (
        "one-static-slot",
        """
        class A { public static x = 1; }
        class B : A {}
        function put(o, v) { o.x = v; }
        put(new { x = 0 }, 3);
        put(new B(), 2);
        B::x++;
        println(A::x);
        """,
        "3",
    ),
    (
        "super-accessors",
        """
        class A { public property p; }
        class B : A {}
        class C : B {
            public property p {
                read => super::p + 1;
                write { super::p = __value * 2; super::p++; }
            }
        }
        println(new C { p = 2 }.p);
        """,
        "6",
    ),
    (
        "compound-index-order",
        """
        class A { public property [] { read => 1; write { print(__value); } } }
        function say(tag, v) { print(tag); return v; }
        a = new A();
        say('o', a)[say('k', 0)] += say('v', 2);
        println();
        """,
        "kovko3",
    ),
    (
        "each-bound-method-is-a-handler",
        """
        class A {
            public event changed();
            public function fire() { this.trigger_changed(); }
            public function hear() { print('h'); }
        }
        a = new A();
        a.add_changed(a.hear); a.add_changed(a.hear); a.remove_changed(a.hear);
        a.fire();
        println();
        """,
        "hh",
    ),
    (
        "event-handlers-field",
        """
        class A {
            public event changed();
            public property count => this.__changed_handlers.size;
        }
        a = new A();
        a.add_changed(| | => 1);
        println(a.count);
        """,
        "1",
    ),
    (
        "left-operand-only",
        """
        class A { public operator <(o) => 'A'; }
        class B : A {
            public operator >(o) => 'B';
            public function equals(o) => true;
        }
        println((new A() < new B(), new A() == new B(), [new A()] contains new B()));
        """,
        "(A, false, false)",
    ),
    (
        "no-identity-shortcut",
        """
        class Never { public function equals(o) => false; }
        n = new Never();
        println(([n] contains n, [n] == [n], n === n));
        """,
        "(false, false, false)",
    ),
    (
        "increment-assigns-nothing",
        """
        class C { public n = 0; public operator ++(unused) { this.n += 10; } }
        items = [new C(), 1];
        items[0]++; items[1]++;
        println(items);
        """,
        "[<C {n = 10}>, 2]",
    ),
    (
        "class-extends-record",
        """
        class Pair : Record { protected property __members => (1, 2); }
        a = new Pair(); b = new Pair();
        println((a == b, a != b, a === b));
        """,
        "(true, false, true)",
    ),
    (
        "fields-named-like-methods",
        "println(new { hashCode = 1, toString = 2, compareTo = 3 });",
        "<object {hashCode = 1, toString = 2, compareTo = 3}>",
    ),
    (
        "exception-field-args",
        """
        class Failed : Exception {
            public constructor(a) : super('x') { this.args = a; }
        }
        println(new Failed([1]).args);
        """,
        "[1]",
    ),
    (
        "to-string-without-result",
        """
        class Blank { public function toString(f = '') {} }
        println('<' + new Blank() + '>');
        """,
        "<>",
    ),
    (
        "rest-goes-class-by-class",
        """
        class A { public a = 1; public property p => 2; }
        class B : A { public b = 3; public property q => 4; }
        let {..rest} = new B { extra = 5 };
        println(rest);
        """,
        "<object {b = 3, q = 4, a = 1, p = 2, extra = 5}>",
    ),
]


@pytest.mark.parametrize("exact", [False, True], ids=["default", "exact"])
@pytest.mark.parametrize(
    "script, expected", [pytest.param(*case, id=name) for name, *case in CASES]
)
def test_output(script, expected, exact):
    assert run(script, exact=exact) == f"{expected}\n"
