"""Working on scripts: the formatter, the language server and the watch mode."""
