"""`System.Globalization`, and the thread whose culture a script may set."""

from transpiler.library.dotnet.building import DotnetType, enum, list_of
from transpiler.library.rows import Effect, Form
from transpiler.types.lattice import BOOL, COUNT, INT, NULL, STRING

CULTURE = DotnetType("Globalization::CultureInfo")
NUMBERS = DotnetType("Globalization::NumberFormatInfo")
DATES = DotnetType("Globalization::DateTimeFormatInfo")
TEXT_INFO = DotnetType("Globalization::TextInfo")
CALENDAR = DotnetType("Globalization::GregorianCalendar")
THREAD = DotnetType("Threading::Thread", Effect.OUTSIDE)
TYPES = [
    *(CULTURE, NUMBERS, DATES, TEXT_INFO, CALENDAR, THREAD),
    enum("Globalization::CalendarWeekRule", "FirstDay FirstFullWeek FirstFourDayWeek"),
]

# Assigning one of these changes how values are written and read.
CURRENT_CULTURES = """CurrentCulture CurrentUICulture DefaultThreadCurrentCulture
    DefaultThreadCurrentUICulture"""

CULTURE.new("name: String | Int32, userSettings: Boolean = True")
CULTURE.static("GetCultureInfo", "name: String | Int32", CULTURE.type)
CULTURE.static("CreateSpecificCulture", "name: String", CULTURE.type)
CULTURE.constant("InvariantCulture", CULTURE.type)
CULTURE.constant(CURRENT_CULTURES, CULTURE.type, effect=Effect.OUTSIDE)
CULTURE.property("Name EnglishName NativeName DisplayName IetfLanguageTag", STRING)
CULTURE.property("TwoLetterISOLanguageName", STRING)
CULTURE.property("LCID", COUNT)
CULTURE.property("IsNeutralCulture", BOOL)
CULTURE.property("Parent", CULTURE.type)
CULTURE.property("NumberFormat", NUMBERS.type)
CULTURE.property("DateTimeFormat", DATES.type)
CULTURE.property("TextInfo", TEXT_INFO.type)
CULTURE.property("Calendar", CALENDAR.type)

for _type in CULTURE, NUMBERS, DATES:
    _type.property("IsReadOnly", BOOL)
    _type.method("Clone", "", _type.type)
for _type, _member in (NUMBERS, "number_format"), (DATES, "date_time_format"):
    _type.new("")
    for _name, _culture in ("InvariantInfo", "invariant"), ("CurrentInfo", "current"):
        _value = f"{CULTURE.python}.{_culture}_culture.{_member}"
        _type.constant(_name, _type.type, _value, Effect.OUTSIDE)

for _family in "Number", "Currency", "Percent":
    NUMBERS.property(f"{_family}DecimalSeparator {_family}GroupSeparator", STRING)
    NUMBERS.property(f"{_family}DecimalDigits {_family}NegativePattern", COUNT)
    NUMBERS.property(f"{_family}GroupSizes", list_of(COUNT))
NUMBERS.property("CurrencyPositivePattern PercentPositivePattern", COUNT)
NUMBERS.property("CurrencySymbol PercentSymbol NegativeSign PositiveSign", STRING)

DATES.property(
    """ShortDatePattern LongDatePattern ShortTimePattern LongTimePattern MonthDayPattern
    YearMonthPattern FullDateTimePattern DateSeparator TimeSeparator AMDesignator
    PMDesignator FirstDayOfWeek CalendarWeekRule""",
    STRING,
)
DATES.property(
    """MonthNames AbbreviatedMonthNames MonthGenitiveNames AbbreviatedMonthGenitiveNames
    DayNames AbbreviatedDayNames""",
    list_of(STRING),
)
DATES.method("GetMonthName GetAbbreviatedMonthName", "month: Int32", STRING)
DATES.method("GetDayName GetAbbreviatedDayName", "day: DayOfWeek", STRING)

TEXT_INFO.method("ToUpper ToLower ToTitleCase", "text: String", STRING)
TEXT_INFO.property("ListSeparator", STRING)
CALENDAR.new("")
CALENDAR.method(
    "GetWeekOfYear",
    "when: DateTime, rule: CalendarWeekRule, firstDay: DayOfWeek",
    INT.between(1, 54),
)

THREAD.constant("CurrentThread", THREAD.type, f"{THREAD.python}()")
THREAD.property("CurrentCulture CurrentUICulture", CULTURE.type)
THREAD.static(
    "Sleep",
    "pause: Int32 | TimeSpan",
    NULL,
    Form("time.sleep(pause / 1000)", INT, when=lambda c: c["pause"].low >= 0),
)
