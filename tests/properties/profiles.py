"""Hypothesis settings. `HYPOTHESIS_PROFILE=long` tries far more, and new, examples."""

import os

from hypothesis import HealthCheck, settings

_COMMON = {
    "deadline": None,
    "database": None,
    "report_multiple_bugs": False,
    "suppress_health_check": list(HealthCheck),
}

settings.register_profile("quick", max_examples=10, derandomize=True, **_COMMON)
settings.register_profile("long", max_examples=80, **_COMMON)

PROFILE = settings.get_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))
