"""What each name means: imports, scopes, classes and the static checks."""
