"""Where the free names of a template come from. The rest are builtins or `addyrt`'s."""

from typing import Final

# Imported whole, and used as `math.pi`.
MODULES: Final = frozenset(
    """base64 calendar cmath ctypes hashlib json math operator os random re shutil sys
    time uuid""".split()
)

# Imported by name from these modules.
MEMBERS: Final = {
    name: module
    for module, names in {
        "abc": "ABC abstractmethod",
        "collections": "deque",
        "collections.abc": "Callable Iterable Iterator Sequence",
        "contextlib": "ExitStack suppress",
        "copy": "copy",
        "dataclasses": "dataclass field replace",
        "datetime": "datetime timedelta",
        "functools": "cmp_to_key reduce",
        "importlib": "import_module",
        "itertools": "count",
        "pathlib": "Path",
        "urllib.parse": "quote",
        "typing": """Any ClassVar Generic Literal NoReturn NotRequired Protocol Self
            TYPE_CHECKING TypedDict TypeVar""",
    }.items()
    for name in names.split()
}

# `dotnet.File` in a template is `File`, imported from `addyrt.dotnet`.
RUNTIME_PACKAGES: Final = frozenset({"dotnet", "legacy", "reflection"})
