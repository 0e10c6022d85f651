import re
from pathlib import Path

import pytest

from transpiler.codes.catalogue import all_codes, explain, reference_page

ROOT = Path(__file__).parents[2]


def test_every_code_is_found_and_its_letter_is_its_rank():
    sources = "".join(p.read_text("utf-8") for p in ROOT.glob("transpiler/codes/*.py"))
    assert set(re.findall(r'Code\(\s*"(\w+)"', sources)) == set(all_codes())
    assert all(code.id[0] == code.rank.name[0] for code in all_codes().values())


def test_explain_ignores_case():
    assert explain("a101").startswith("A101 (needs action): ")
    assert "--binding" in explain("a101")


@pytest.mark.parametrize(("code", "hint"), [("A1011", "similar: A101"), ("", "A101")])
def test_an_unknown_code_gets_a_hint(code, hint):
    with pytest.raises(LookupError, match=hint):
        explain(code)


def test_the_reference_page_is_current(pytestconfig):
    page = ROOT / "docs/diagnostics.md"
    if pytestconfig.getoption("--update-golden", default=False):
        page.write_text(reference_page(), "utf-8")
    assert page.read_text("utf-8") == reference_page(), "run pytest --update-golden"
