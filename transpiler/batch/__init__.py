"""Finding, reading and writing files, and running the translator over them.

`build.py` is the place to start: it calls the other modules in order.
"""
