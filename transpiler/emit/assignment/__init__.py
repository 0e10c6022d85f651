"""Assignments, declarations and `++`."""
