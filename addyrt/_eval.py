"""`eval` of text that is known only when the program runs."""

from __future__ import annotations

from addyrt._errors import ARGUMENT, ScriptError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Collection, Mapping
    from typing import Any

__all__ = ["Evaluator"]


class Evaluator:
    """A script's `eval`. It needs addy2py itself, which it loads on first use.

    The text reaches AddyScript's built-ins and the globals in `names`, which maps their
    names in the script to their names in `namespace`, and nothing else. A list will do
    for names that are the same in both.
    """

    __addy_kind__ = "closure"

    def __init__(
        self,
        namespace: dict[str, Any],
        names: Mapping[str, str] | list[str],
        *,
        constants: Collection[str] = (),
        **settings: str,
    ) -> None:
        if isinstance(names, list):
            names = {name: name for name in names}
        self._program = namespace, names, constants, settings
        self._run: Callable[[str], Any] | None = None

    def __call__(self, expression: object) -> Any:
        if not isinstance(expression, str):
            raise ScriptError("eval needs a string", ARGUMENT)
        if self._run is None:
            try:
                from transpiler.snippets import evaluator
            except ImportError as error:
                message = "eval of run-time text needs addy2py to be installed"
                raise ScriptError(message, "NotSupportedException") from error
            self._run = evaluator(*self._program)
        return self._run(expression)
