"""Text to tokens to tree."""

from transpiler.syntax.parser import parse

__all__ = ["parse"]
