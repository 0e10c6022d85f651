"""Expressions that neither call nor assign."""
