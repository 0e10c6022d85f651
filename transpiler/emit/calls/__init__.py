"""Calls, their arguments, `new`, and callbacks that become loops."""
