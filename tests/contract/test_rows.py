"""A column's type follows the stores into a map that is still being filled in."""

import pytest

from tests.language.support import run

FILL = "row = {'n' => '1', 's' => 'a'};"
SCRIPTS = {
    "replaced": (f"{FILL} row['n'] = 1; println(row['n'] + 1);", "2"),
    "an error comes first": (
        f"{FILL} try {{ {FILL} row['n'] = int('x'); row['s'] = 1; }} catch (e) {{ }}"
        "println(row['n'] + 1);",
        "11",
    ),
    "an error comes between": (
        f"{FILL} try {{ {FILL} row['n'] = 1; row['s'] = int('x'); }} catch (e) {{ }}"
        "println(row['n'] + 1 + row['s']);",
        "2a",
    ),
    "another holder": (
        f"{FILL} twin = row; row['n'] = 1; println(twin['n'] + 1);",
        "2",
    ),
    "it holds itself": (
        f"{FILL} row['me'] = row; row['n'] = 1; println(row['me']['n'] + 1);",
        "2",
    ),
    "a computed key between": (
        f"{FILL} row['n'] = 1; row['N'.toLower()] = '5'; row['s'] = 1;"
        "println(row['n'] + 1);",
        "51",
    ),
    "a function reads it": (
        f"function n() => row['n'] + 1; {FILL} print(n()); row['n'] = 1; println(n());",
        "112",
    ),
    "a jump leaves early": (
        f"{FILL} foreach (i in [1, 2]) {{ {FILL} if (i == 2) break; row['n'] = 1; }}"
        "println(row['n'] + 1);",
        "11",
    ),
}


@pytest.mark.parametrize(("script", "printed"), SCRIPTS.values(), ids=SCRIPTS)
def test_output(script, printed):
    assert run(script) == f"{printed}\n"
