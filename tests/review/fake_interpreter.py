"""Stands in for the interpreter: it obeys the `// fake VERB TEXT` lines of a script."""

import sys
import time
from pathlib import Path

sys.stdout.reconfigure(newline="")
(script,) = sys.argv[2:]
for line in Path(script).read_text().splitlines():
    match line.split(" ", 3)[1:]:
        case ["fake", "print", text]:
            print(text, end="\r\n")
        case ["fake", "write", text]:
            print(text, end="")
        case ["fake", "echo"]:
            print(input())
        case ["fake", "exit", status]:
            sys.exit(int(status))
        case ["fake", "fail", text]:
            print(f'AddyScript.Fault: "{text}" in {script} at line 1, column 1')
            print("\r\nPress any key before exit", flush=True)
        case ["fake", "save", words]:
            name, _, text = words.partition(" ")
            Path(name).write_text(text)
        case ["fake", "remove", name]:
            Path(name).unlink()
        case ["fake", "hang"]:
            time.sleep(60)
