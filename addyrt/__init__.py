"""The runtime that modules converted from AddyScript import.

Each name loads on first use, so importing the package costs almost nothing.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from addyrt._access import *
    from addyrt._arithmetic import *
    from addyrt._bitwise import *
    from addyrt._blobs import *
    from addyrt._chance import *
    from addyrt._closures import *
    from addyrt._compare import *
    from addyrt._console import *
    from addyrt._convert import *
    from addyrt._copying import *
    from addyrt._culture import *
    from addyrt._dates import *
    from addyrt._decimal import *
    from addyrt._durations import *
    from addyrt._errors import *
    from addyrt._eval import *
    from addyrt._events import *
    from addyrt._hosting import *
    from addyrt._iteration import *
    from addyrt._long import *
    from addyrt._looping import *
    from addyrt._magnitudes import *
    from addyrt._map_type import *
    from addyrt._maps import *
    from addyrt._maths import *
    from addyrt._objects import *
    from addyrt._packing import *
    from addyrt._presence import *
    from addyrt._queues import *
    from addyrt._rational import *
    from addyrt._records import *
    from addyrt._refs import *
    from addyrt._regex import *
    from addyrt._relations import *
    from addyrt._sequences import *
    from addyrt._sets import *
    from addyrt._sorting import *
    from addyrt._standard_streams import *
    from addyrt._statics import *
    from addyrt._strings import *
    from addyrt._support import *
    from addyrt._text import *
    from addyrt._type_of import *
    from addyrt._unary import *

# The `__all__` of each module.
_EXPORTS = {
    "_access": (
        "get_item get_slice has_type is_empty is_object item_or_none member_or_none "
        "not_empty set_item set_slice"
    ),
    "_arithmetic": (
        "add divide int_divide long_divide multiply power remainder subtract"
    ),
    "_bitwise": "bit_and bit_or bit_xor shift_left shift_right",
    "_blobs": (
        "copy_to fill_blob from_base64_string from_hex_string make_blob resize_blob "
        "to_base64_string to_blob to_hex_string"
    ),
    "_chance": "random_float random_int",
    "_closures": "bind bound_method",
    "_compare": "compare_to equals hash_code hash_of",
    "_console": "exit_program readln sleep_ms write write_line",
    "_convert": (
        "to_bool to_complex to_decimal to_float to_int to_long to_rational truth"
    ),
    "_copying": "clone default_clone dispose disposing",
    "_culture": "culture",
    "_dates": (
        "add_months add_ticks add_years current_date date_difference day_of hour_of "
        "make_date midnight_of millisecond_of minute_of month_of second_of ticks_of "
        "time_of to_date weekday_of year_of yearday_of"
    ),
    "_decimal": "Decimal",
    "_durations": (
        "days_of from_days from_hours from_milliseconds from_minutes from_seconds "
        "hours_of make_duration milliseconds_of minutes_of seconds_of to_duration "
        "total_days_of total_hours_of total_milliseconds_of total_minutes_of "
        "total_seconds_of"
    ),
    "_errors": "ScriptError as_error catch exiting throw undefined",
    "_eval": "Evaluator",
    "_events": "Event",
    "_hosting": "isolated",
    "_iteration": (
        "aggregate all_match any_match each each_index each_key each_value find_index "
        "find_last_index first_where group_by items_where last_where repeat_times "
        "select_items"
    ),
    "_long": "Long promote",
    "_looping": "destructure iterate iterate_pairs positional",
    "_magnitudes": (
        "MAX_INT MIN_INT absolute ceiling_of floor_of max_of min_of round_to sign_of "
        "truncate"
    ),
    "_map_type": "Map make_map",
    "_maps": (
        "apply_to_entry contains_value entries_of get_or_default keys_of "
        "keys_with_value remove_all to_map update_entry values_of"
    ),
    "_maths": (
        "arc_cosine arc_sine arc_tangent arc_tangent2 complex_of conjugate_of cosine "
        "denominator_of exponential hyperbolic_cosine hyperbolic_sine "
        "hyperbolic_tangent imaginary_part log_base10 log_in_base natural_log "
        "numerator_of real_part sine square_root tangent to_degrees to_radians"
    ),
    "_objects": (
        "Object declares other_fields to_closure to_object to_resource to_void "
        "type_name"
    ),
    "_packing": "pack unpack",
    "_presence": "not_none",
    "_queues": (
        "Stack dequeue enqueue pop_from push_onto queue_of stack_of to_queue to_stack "
        "top_of"
    ),
    "_rational": "Rational",
    "_records": "Record copy_with record_members",
    "_refs": "Ref call_with_refs parameters",
    "_regex": "match_groups matches replace_text split_text",
    "_relations": (
        "contains ends_with equal greater greater_equal identical less less_equal "
        "not_equal not_identical starts_with"
    ),
    "_sequences": (
        "add_to back_of clear frequency_of front_of has_no_items index_of insert "
        "insert_all inverse last_index_of map_to remove remove_at remove_first "
        "shuffled size_of sublist to_list to_tuple unique_items"
    ),
    "_sets": "Set to_set",
    "_sorting": "binary_search sort_by sort_items",
    "_standard_streams": "prepare_console",
    "_statics": "StaticMembers static_property",
    "_strings": (
        "capitalize char_code join_text length_of lpad ltrim rpad rtrim substring "
        "to_char to_lower to_upper trim uncapitalize"
    ),
    "_support": (
        "Prefilled check_constant check_undeclared coalesce forget global_or_local "
        "method_of missing_member missing_method probe running_script switch_key "
        "with_fields"
    ),
    "_text": "cast_to_string default_text format_text to_string to_text",
    "_type_of": "type_of",
    "_unary": "decrement increment invert logical_not negate positive",
}

if not TYPE_CHECKING:
    from addyrt._lazy import export_lazily as _export_lazily

    _export_lazily(globals(), _EXPORTS)
