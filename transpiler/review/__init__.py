"""Reports on a conversion, and verification that it behaves as the scripts did.

`command.py` is the place to start.
"""
