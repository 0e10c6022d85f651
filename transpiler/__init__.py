"""Convert AddyScript to readable Python."""
