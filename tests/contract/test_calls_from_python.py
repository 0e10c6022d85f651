"""Each function agrees with the reference evaluator on values drawn from its annotations."""

import pytest

from tests.conformance.corpus import CASES
from tests.contract import calling

RECORDED = {case.name: case for case in CASES}


@pytest.mark.parametrize("name", ["programs/stock_events", "programs/text_formatter"])
def test_recorded_programs(name, tmp_path):
    found = calling.call_recorded(RECORDED[name], tmp_path, examples=10)
    assert sum(each.calls for each in found) > 20
    assert calling.differences(found) == []


def test_generated_programs(tmp_path_factory):
    found = [
        verdict
        for seed in range(8)
        for verdict in calling.call_generated(
            seed, tmp_path_factory.mktemp("calls"), examples=10
        )
    ]
    assert sum(each.calls for each in found) > 20
    assert calling.differences(found) == []
