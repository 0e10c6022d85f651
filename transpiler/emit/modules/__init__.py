"""Whole modules: their own level, `main()` and its guard."""
