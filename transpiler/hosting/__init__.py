"""Running AddyScript inside a Python application, and the console built on that."""
