"""Converting scripts that an application feeds with variables and functions."""

from pathlib import Path

EXAMPLE = Path(__file__).parents[2] / "examples" / "pricing_rule"


def test_main_takes_and_returns_bindings_afresh(project):
    project.write(
        {
            "src/rule.add": """
                seen = [];
                class Tally { public static calls = 0; }
                function note() { seen.add(1); Tally::calls++; discount += seen.size; }
                note();
                if (orderTotal < 100) return;
                discount += bonusFor(new Coupon(Tally::calls));
            """,
            "out/shop.py": "Coupon = int\ndef bonus_for(coupon): return 10 * coupon\n",
        }
    )
    flags = "--binding orderTotal:int --binding discount --host-module shop".split()
    assert project.convert(*flags).status == 0
    calls = "[rule.main(order_total=n, discount=0)['discount'] for n in (200, 5, 200)]"
    ran = project.python("-c", f"import rule; print({calls})", cwd="out")
    assert ran == (0, "[11, 1, 11]\n", "")


def test_no_call_sees_a_librarys_state(project):
    project.write(
        {
            "src/tally.add": "calls = 0; function count() { calls++; return calls; }",
            "src/rule.add": "import tally; share = count() / parts;",
        }
    )
    assert (
        project.convert("--binding", "share", "--binding", "parts:decimal").status == 0
    )
    calls = "*(rule.main(share=0, parts=n)['share'] for n in (4, 5))"
    ran = project.python("-c", f"import rule; print({calls})", cwd="out")
    assert ran == (0, "0.25 0.2\n", "")


def test_host_functions_are_imported_beside_eval(project):
    script = "total = 0; t = 'total = ' + rate(); eval(t); println(total + rate());"
    project.write({"src/rule.add": script, "out/shop.py": "def rate(): return 3\n"})
    assert project.convert("--host-module", "shop").status == 0
    assert project.output_of("out/rule.py") == "6\n"


def test_an_undefined_name_suggests_a_binding(project):
    assert "--binding total" in project.addy2py("-", input="println(total);").err


def test_the_pricing_example(project):
    prices = "ada: 50 off, shipping 0\ngrace: 2 off, shipping 6.9\n"
    prices += "linus: 0 off, shipping 0\n"
    assert project.output_of("-B", EXAMPLE / "checkout.py") == prices * 2
