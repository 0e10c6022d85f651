from typing import Any

from addyrt import isolated

rate: float


def charge(net: float) -> float:
    return net * (1 + rate)


def _run(initial_rate: float, total: Any) -> dict[str, Any]:
    global rate
    rate = float(initial_rate)

    total = charge(10.0)
    return {"rate": rate, "total": total}


@isolated()
def main(*, rate: float, total: Any) -> dict[str, Any]:
    return _run(rate, total)
