"""A slow, plain evaluator of the syntax tree: what the translation is checked against."""
