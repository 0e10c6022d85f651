from typing import Any

from addyrt.dotnet import extern


@extern("libc.so.6", name="abs", returns="Int32", types=["Int32"])
def magnitude(value: Any) -> Any: ...
