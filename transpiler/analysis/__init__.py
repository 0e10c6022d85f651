"""Facts about a program: imports, scopes, checks, types, effects and names."""
