"""Blocks, loops, jumps, switches and patterns."""
