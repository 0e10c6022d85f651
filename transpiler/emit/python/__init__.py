"""Building and formatting Python. Nothing here knows the rules of AddyScript."""
