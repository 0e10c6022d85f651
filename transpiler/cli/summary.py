"""The short help: the main job in full, and the other flags by name."""

import textwrap
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

MAIN_TOPIC = "Convert"
_WIDTH = 79
_FORMS = """\
Convert AddyScript to readable Python.

  addy2py SRC... -o OUT        convert files and folders, and what they import
  addy2py FILE                 print the Python; - is standard input
  addy2py --run FILE           convert and run
  addy2py -o OUT --eject DIR   make an installable project of the result
"""


def short_help(options: Iterable[Any]) -> str:
    topics = defaultdict(list)
    for option in options:
        if not option.hidden:
            topics[option.rich_help_panel].append(option)
    lines = [_FORMS]
    for option in topics.pop(MAIN_TOPIC):
        usage = f"{', '.join(option.opts)} {option.metavar}"
        lines.append(f"  {usage:20} {option.help}")
    for topic, listed in topics.items():
        names = "  ".join("/".join(option.opts) for option in listed)
        wrapped = textwrap.wrap(names, _WIDTH - 2, break_on_hyphens=False)
        lines += ["", f"{topic}:", *(f"  {line}" for line in wrapped)]
    return "\n".join([*lines, "", "--help-all explains every flag."])
