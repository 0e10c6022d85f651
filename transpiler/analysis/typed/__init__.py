"""The facts that need types: effects, raising, capture, names and layout."""
