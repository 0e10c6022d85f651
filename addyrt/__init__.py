"""The runtime that modules converted from AddyScript import.

Each name loads on first use, so importing the package costs almost nothing.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from addyrt._errors import *

# The `__all__` of each module.
_EXPORTS = {
    "_errors": "ScriptError as_error catch exiting throw undefined",
}
_HOMES = {name: home for home, names in _EXPORTS.items() for name in names.split()}

if not TYPE_CHECKING:
    __all__ = sorted(_HOMES)

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'addyrt' has no attribute {name!r}")
        module = __import__(f"addyrt.{_HOMES[name]}", fromlist=[name])
        globals()[name] = value = getattr(module, name)
        return value

    def __dir__() -> list[str]:
        return __all__
