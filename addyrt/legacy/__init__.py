"""What modules converted from AddyScript 0.9.9 import besides `addyrt`.

A name that `addyrt` has too does the same job by the older rules. Values and errors are
those of `addyrt`, so modules of both dialects work together. Each name loads on first use.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from addyrt.legacy._alphabet import *  # noqa: F403
    from addyrt.legacy._arithmetic import *  # noqa: F403
    from addyrt.legacy._collections import *  # noqa: F403
    from addyrt.legacy._compare import *  # noqa: F403
    from addyrt.legacy._convert import *  # noqa: F403
    from addyrt.legacy._copying import *  # noqa: F403
    from addyrt.legacy._dates import *  # noqa: F403
    from addyrt.legacy._maths import *  # noqa: F403
    from addyrt.legacy._members import *  # noqa: F403
    from addyrt.legacy._relations import *  # noqa: F403
    from addyrt.legacy._resources import *  # noqa: F403
    from addyrt.legacy._sorting import *  # noqa: F403
    from addyrt.legacy._spreading import *  # noqa: F403
    from addyrt.legacy._strings import *  # noqa: F403
    from addyrt.legacy._text import *  # noqa: F403

# The `__all__` of each module.
_EXPORTS = {
    "_alphabet": "alphabetical",
    "_arithmetic": (
        "add add_literal bit_and bit_or bit_xor decrement divide increment int_divide "
        "long_divide multiply power remainder shift_left shift_right simplify subtract"
    ),
    "_collections": (
        "add_to contains_key count_of each get_slice iterate iterate_pairs join_items "
        "peek_at unique_items"
    ),
    "_compare": "compare_to equals hash_code max_of min_of",
    "_convert": "to_bool to_decimal to_int to_list to_rational to_set truth",
    "_copying": "clone copy_with default_clone",
    "_dates": "date_part make_date time_of",
    "_maths": (
        "arc_cosine arc_sine arc_tangent cosine denominator_of exponential "
        "hyperbolic_cosine hyperbolic_sine hyperbolic_tangent log_base10 log_in_base "
        "natural_log numerator_of sine square_root tangent"
    ),
    "_members": "bound_method member_or_none method_of",
    "_relations": (
        "contains ends_with equal greater greater_equal less less_equal matches "
        "not_equal starts_with"
    ),
    "_resources": "dotnet_property has_type is_variadic type_name type_of",
    "_sorting": "binary_search inverse sort_by sort_items",
    "_spreading": "format_mask queue_of spread_last stack_of write write_line",
    "_strings": "as_bytes pack split_text unpack",
    "_text": (
        "as_error cast_to_string default_text format_text plain_text throw to_string "
        "to_text"
    ),
}

if not TYPE_CHECKING:
    from addyrt._lazy import export_lazily as _export_lazily

    _export_lazily(globals(), _EXPORTS)
