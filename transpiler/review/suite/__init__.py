"""`--write-tests`: the recordings and some of the generated calls, as a pytest suite.

`template/`, `state.py` and the files that they import are copied into each suite.
"""
