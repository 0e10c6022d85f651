"""Hypothesis tests whose example is the seed of a generator."""

from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from tests.properties.profiles import PROFILE


def given_seeds(*, share):
    """Call the test with `share` times the profile's number of examples, as `seed`."""
    count = share * PROFILE.max_examples
    # Hypothesis also tries the constants of whichever modules are loaded. Only a range
    # that it uses up is the same in every run.
    seeds = st.integers(0, count - 1 if PROFILE.derandomize else 2**32)
    # A smaller seed is no smaller script. `fuzz.py` cuts one down instead.
    unshrunk = settings(PROFILE, max_examples=count, phases=[Phase.generate])
    return lambda test: unshrunk(given(seed=seeds)(test))
