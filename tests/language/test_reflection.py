"""Reflection and attributes, translated and run."""

import pytest

from tests.language.support import run

CASES = [
    (
        "parent-of-a-counted-class",
        """
        n = 0;
        class Link { public id = ++n; public constructor(next = null) {} }
        new Link(new Link());
        println((typeof(Link).superType, typeof(Link).newInstance().id));
        """,
        "(object, 3)",
    ),
    (
        "descriptions-are-read-only",
        """
        class A {}
        t = typeof(A);
        try { t.name = 'B'; } catch (e) { print(e.name); }
        println(t);
        """,
        "ExceptionA",
    ),
    (
        "descriptions-in-patterns",
        """
        class A { public f; private g; }
        foreach (m in typeof(A).fields)
            print(m switch { { scope: 'Private' } => '-',
                FieldInfo(fullName) => fullName });
        println();
        """,
        "A.f-",
    ),
    (
        "members-named-like-reflection",
        """
        class A { public full_name = 2; public function invoke(x) => x; }
        t = typeof(A);
        print(t.methods['invoke'].invoke(new A(), 1));
        println(t.fields['full_name'].fullName);
        """,
        "1A.full_name",
    ),
    (
        "set-value-changes-the-type",
        """
        class A { public f = 1; }
        a = new A();
        typeof(A).fields['f'].setValue(a, 'x');
        println(a.f + 1);
        """,
        "x1",
    ),
    (
        "attribute-order-unreflected",
        """
        function say(tag) { print(tag); return tag; }
        [Tag(say('C'))] class K { [Tag(say('f'))] public static f = say('S'); }
        println();
        """,
        "fCS",
    ),
]


@pytest.mark.parametrize("exact", [False, True], ids=["default", "exact"])
@pytest.mark.parametrize(
    "script, expected", [pytest.param(*case, id=name) for name, *case in CASES]
)
def test_output(script, expected, exact):
    assert run(script, exact=exact) == f"{expected}\n"
