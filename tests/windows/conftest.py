import sys

# These need Windows itself, or Wine. The other files here run on every system.
collect_ignore = [] if sys.platform == "win32" else ["test_system.py"]
