"""Typed tree to libcst to black."""
