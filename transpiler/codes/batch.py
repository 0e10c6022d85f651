"""Diagnostics about files, the output folder and the conversion as a whole."""

from transpiler.codes.base import Code, Rank

UNREADABLE = Code(
    "E301",
    Rank.ERROR,
    "Unreadable file",
    "The system refused to open a script or to list a folder. Check its permissions, "
    "and where it leads if it is a symbolic link.",
)
NOT_TEXT = Code(
    "E302",
    Rank.ERROR,
    "Not a text file",
    "The file holds binary data, or bytes that its encoding does not allow. Save it as "
    "UTF-8, or name its encoding with `--encoding`.",
)
TOO_LARGE = Code(
    "E303",
    Rank.ERROR,
    "Script too large",
    "A script may take up to 10 MB. Split it, or move its data to a file that it reads.",
)
IMPORT_FAILED = Code(
    "E304",
    Rank.ERROR,
    "An imported script has an error",
    "A script gets no module while one that it imports, directly or not, has an error. "
    "Correct that script and convert again.",
)
INTERNAL_FAULT = Code(
    "E305",
    Rank.ERROR,
    "Internal fault",
    "addy2py itself failed on this script. Run again with `--debug`, and report the "
    "traceback together with the script.",
)
BEYOND_PYTHON = Code(
    "E306",
    Rank.ERROR,
    "Beyond Python's limits",
    "Python cannot compile the translation: it allows, for instance, only 20 loops and "
    "`try` blocks inside one another. Move the inner part into a function.",
)
EDITED = Code(
    "E310",
    Rank.ERROR,
    "Edits cannot be merged",
    "Both the module and its translation have changed, in the same lines or so that one "
    "side uses what the other takes away. The file is left as it is. Make those lines "
    "right by hand, and convert with `--resolved FILE`: that keeps them, and takes the "
    "rest of the new translation. `--force` discards the edits.",
)
NOT_OURS = Code(
    "E311",
    Rank.ERROR,
    "A file is in the way",
    "A module belongs where there is a file that addy2py did not write, or wrote for "
    "another script. Move the file, or replace it with `--force`.",
)
UNWRITABLE = Code(
    "E312",
    Rank.ERROR,
    "Cannot write",
    "A file could not be written or removed, or a symbolic link would have taken it "
    "outside the output folder. Remove the cause and convert again.",
)
NEWER_MANIFEST = Code(
    "E313",
    Rank.ERROR,
    "Output of a newer addy2py",
    "The output folder's manifest has a format that this version does not know, so "
    "nothing is written. Upgrade addy2py, or start afresh with `--force`.",
)
HELD_BACK = Code(
    "E320",
    Rank.ERROR,
    "Held back",
    "Modules that are loaded together are generated for one another, so they change "
    "together or not at all. One of them cannot be updated, and this file waits for it. "
    "Meanwhile the program works as it did.",
)
DAMAGED_MANIFEST = Code(
    "A301",
    Rank.ACTION,
    "Damaged manifest",
    "The output folder's manifest cannot be read, so a new one is started. Files that "
    "match their script's translation are taken back, and all others are left alone.",
)
OUTDATED = Code(
    "A302",
    Rank.ACTION,
    "Outdated module",
    "The script has an error, so its module is still that of an earlier run. Its "
    "libraries go on serving it. Correct the script and convert again.",
)
NEEDS_LIBRARY = Code(
    "A303",
    Rank.ACTION,
    "Standalone output needs a library",
    "`--standalone` copies `addyrt`, but not the optional libraries that some of its "
    "functions load. Install the one named wherever the module runs.",
)
GUESSED_ENCODING = Code(
    "D301",
    Rank.DIFFERS,
    "Encoding guessed",
    "The script is not UTF-8 and has no byte-order mark, so it is read as Windows-1252. "
    "Name its encoding with `--encoding`, or save it as UTF-8.",
)
RETAINED = Code(
    "A321",
    Rank.ACTION,
    "A file without a script",
    "Its script is gone, excluded or no longer imported, or its module has another name "
    "now. Nothing is deleted unasked, and the libraries go on serving a module whose "
    "script is gone. If the file is not wanted, `--prune` removes it, unless it was "
    "edited or is still imported. If it is, `--ignore A321` hides this line.",
)
DOUBTFUL_MERGE = Code(
    "A322",
    Rank.ACTION,
    "A resolved module may not fit",
    "`--resolved` has let an update through that removes, renames or gives other "
    "parameters to something which this line uses. Check that the line suits it.",
)
IDLE_EXCLUSION = Code(
    "A320",
    Rank.ACTION,
    "An exclusion matches nothing",
    "The glob of `--exclude` counts from SRC: `old` is `SRC/old`. Write `**/old` for a "
    "folder of that name at any depth.",
)
IDLE_ACKNOWLEDGEMENT = Code(
    "T320",
    Rank.TIDY,
    "A comment acknowledges nothing",
    "`// addy2py: ignore D104` hides that note for the statement which it ends or "
    "precedes. This statement has no such note, so the comment can go.",
)
