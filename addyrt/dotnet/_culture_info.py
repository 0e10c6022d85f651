"""`CultureInfo`, and the culture in which .NET's own members write and read."""

from __future__ import annotations

from contextvars import ContextVar
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

from addyrt._culture import (
    INVARIANT,
    Culture,
    UsingCulture,
    change_culture,
    find_culture,
    starting_culture,
)
from addyrt._errors import INVALID_OPERATION, ScriptError
from addyrt._text import to_text
from addyrt.dotnet._arguments import wrong_type
from addyrt.dotnet._format_info import (
    NUMBER_CONVENTIONS,
    DateTimeFormatInfo,
    FormatInfo,
    NumberFormatInfo,
)
from addyrt.dotnet._resource import Resource

if TYPE_CHECKING:
    from addyrt.dotnet._text_info import GregorianCalendar, TextInfo

__all__ = ["CultureInfo"]

_INVARIANT_ID, _NO_ID = 127, 4096
_INVARIANT_NAME = "Invariant Language (Invariant Country)"
# What a script has assigned, by the culture that it started in and whether it is the UI's.
_ASSIGNED: ContextVar[dict[tuple[Culture, bool], CultureInfo]] = ContextVar("assigned")
# The provider that a member at work was given.
_PROVIDED: ContextVar[Culture | None] = ContextVar("provided", default=None)


@cache
def _names_by_id() -> dict[int, str]:
    from locale import windows_locale

    names = {number: name.replace("_", "-") for number, name in windows_locale.items()}
    return {_INVARIANT_ID: "", 3082: "es-ES"} | names


def _find(name: Any) -> Culture:
    text = _names_by_id().get(name, str(name)) if type(name) is int else to_text(name)
    try:
        return find_culture(text)
    except ValueError as error:
        raise ScriptError(str(error), "CultureNotFoundException") from None


@lru_cache(maxsize=64)
def _merged(numbers: Culture, dates: Culture) -> Culture:
    if numbers is dates:
        return dates
    return dates.replace(
        **{name: getattr(numbers, name) for name in NUMBER_CONVENTIONS}
    )


@cache
def _shared(conventions: Culture) -> CultureInfo:
    return CultureInfo(conventions, shared=True)


def _assigned(for_ui: bool) -> CultureInfo | None:
    return _ASSIGNED.get({}).get((starting_culture(), for_ui))


def _current(for_ui: bool) -> Any:
    def write(cls: object, info: Any) -> None:
        if not isinstance(info, CultureInfo):
            raise wrong_type(info, "a CultureInfo")
        _ASSIGNED.set(_ASSIGNED.get({}) | {(starting_culture(), for_ui): info})
        info._changed()

    return property(lambda cls: _assigned(for_ui) or _shared(starting_culture()), write)


class _Statics(type):
    current_culture = default_thread_current_culture = _current(for_ui=False)
    current_ui_culture = default_thread_current_ui_culture = _current(for_ui=True)

    @property
    def invariant_culture(cls) -> CultureInfo:
        return _shared(INVARIANT)


class CultureInfo(
    Resource, name="System.Globalization.CultureInfo", metaclass=_Statics
):
    """A culture, by a name such as "de-DE" or by its number in Windows.

    Assigning `CultureInfo.current_culture` changes how .NET's members write and read, and
    `CultureInfo.current_ui_culture` how the script's own text and casts do.
    """

    def __init__(
        self, name: Any, user_settings: Any = True, *, shared: bool = False
    ) -> None:
        self._original = name if isinstance(name, Culture) else _find(name)
        self._is_shared = False
        self.number_format = NumberFormatInfo(self._original, shared)
        self.date_time_format = DateTimeFormatInfo(self._original, shared)
        self._is_shared = shared

    @staticmethod
    def get_culture_info(name: Any) -> CultureInfo:
        """The read-only culture of this name or number."""
        return _shared(_find(name))

    @staticmethod
    def create_specific_culture(name: Any) -> CultureInfo:
        """A new culture. A language alone stands for its main country."""
        found = _find(name)
        if found is INVARIANT or not _shared(found).is_neutral_culture:
            return CultureInfo(found)
        from addyrt._culture_cldr import main_country

        return CultureInfo(f"{found.name}-{main_country(found.name)}")

    def __str__(self) -> str:
        return self.name

    def __eq__(self, other: object) -> bool:
        return isinstance(other, CultureInfo) and self.name == other.name

    def __hash__(self) -> int:
        return hash(self.name)

    @property
    def _conventions(self) -> Culture:
        return _merged(self._numbers._conventions, self._dates._conventions)

    def _changed(self) -> None:
        for (starting, for_ui), info in _ASSIGNED.get({}).items():
            if for_ui and info is self:
                change_culture(starting, self._conventions)

    def _adopt(self, role: str, info: Any, kind: type[FormatInfo]) -> None:
        if self._is_shared:
            raise ScriptError("this culture is read-only", INVALID_OPERATION)
        if not isinstance(info, kind):
            raise wrong_type(info, f"a {kind.__name__}")
        setattr(self, role, info)
        if not info.is_read_only:
            info._watchers.append(self._changed)
        self._changed()

    _numbers: NumberFormatInfo
    _dates: DateTimeFormatInfo

    @property
    def number_format(self) -> NumberFormatInfo:
        """How it writes numbers."""
        return self._numbers

    @number_format.setter
    def number_format(self, info: Any) -> None:
        self._adopt("_numbers", info, NumberFormatInfo)

    @property
    def date_time_format(self) -> DateTimeFormatInfo:
        """How it writes dates."""
        return self._dates

    @date_time_format.setter
    def date_time_format(self, info: Any) -> None:
        self._adopt("_dates", info, DateTimeFormatInfo)

    @property
    def text_info(self) -> TextInfo:
        """Its rules for upper and lower case."""
        from addyrt.dotnet._text_info import TextInfo

        return TextInfo(self._original)

    @property
    def calendar(self) -> GregorianCalendar:
        """The Gregorian calendar."""
        from addyrt.dotnet._text_info import GregorianCalendar

        return GregorianCalendar()

    @property
    def name(self) -> str:
        """Such as "de-DE"; empty for the invariant culture."""
        return self._original.name

    ietf_language_tag = name

    @property
    def two_letter_iso_language_name(self) -> str:
        """Such as "de"."""
        return self.name.partition("-")[0] or "iv"

    @property
    def lcid(self) -> int:
        """Its number in Windows."""
        numbers = (n for n, name in _names_by_id().items() if name == self.name)
        return next(numbers, _NO_ID)

    @property
    def parent(self) -> CultureInfo:
        """The culture without the last part of its name."""
        return CultureInfo.get_culture_info(self.name.rpartition("-")[0])

    @property
    def is_neutral_culture(self) -> bool:
        """Whether it names no country."""
        return self.name[-1:].islower()

    @property
    def is_read_only(self) -> bool:
        """Whether changing it is an error."""
        return self._is_shared

    def _name_in(self, language: str) -> str:
        if not self.name:
            return _INVARIANT_NAME
        from addyrt._culture_cldr import find_locale

        return str(find_locale(self.name).get_display_name(find_locale(language)))

    @property
    def english_name(self) -> str:
        """Such as "German (Germany)". It needs Babel."""
        return self._name_in("en")

    @property
    def native_name(self) -> str:
        """Such as "Deutsch (Deutschland)". It needs Babel."""
        return self._name_in(self.name)

    @property
    def display_name(self) -> str:
        """Its name in the language of the script's own text. It needs Babel."""
        return self._name_in(CultureInfo.current_ui_culture.name or "en")

    def clone(self) -> CultureInfo:
        """A copy that can be changed."""
        return CultureInfo(self._conventions)


def is_provider(value: object) -> bool:
    """Whether a value is an `IFormatProvider`."""
    return isinstance(value, CultureInfo | FormatInfo)


def as_culture(provider: Any = None) -> Culture:
    """The conventions of an `IFormatProvider`; for None, those that .NET is using."""
    if isinstance(provider, CultureInfo):
        return provider._conventions
    info = _assigned(for_ui=False)
    usual = _PROVIDED.get() or (info._conventions if info else starting_culture())
    if provider is None:
        return usual
    if isinstance(provider, NumberFormatInfo):
        return _merged(provider._conventions, usual)
    if isinstance(provider, DateTimeFormatInfo):
        return _merged(usual, provider._conventions)
    raise wrong_type(provider, "a culture")


class provided(UsingCulture):  # noqa: N801
    """In its `with` statement, all text is written and read as `as_culture` says."""

    def __init__(self, provider: Any = None) -> None:
        super().__init__(as_culture(provider))

    def __enter__(self) -> None:
        super().__enter__()
        self._outer = _PROVIDED.set(self._chosen)

    def __exit__(self, *error: object) -> None:
        _PROVIDED.reset(self._outer)
        super().__exit__()
