"""Verifying whole scripts: each module is run, and compared with what its script does.

`verify.py` is the place to start.
"""
