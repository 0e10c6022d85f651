"""English for the names that the emitter makes up."""

_PLURALS = (
    ("ies", "y"),
    ("sses", "ss"),
    ("xes", "x"),
    ("ches", "ch"),
    ("ss", "ss"),
    ("s", ""),
)


def singular(word: str) -> str:
    """A word that is no plural stays as it is."""
    for ending, single in _PLURALS if len(word) > 3 else ():
        if word.endswith(ending):
            return word.removesuffix(ending) + single
    return word
