"""Verifying functions one by one, on generated values.

`verify.py` plans the calls and starts a `worker.py` for each script, which makes them.
"""
