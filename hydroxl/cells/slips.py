"""The former names of `suspected_errors`, for the reader of uncertainties."""

from hydroxl.cells.suspected_errors import TINY_PERCENTAGE, is_percentage
from hydroxl.cells.suspected_errors import suspected_errors as slips_in

__all__ = ["TINY_PERCENTAGE", "is_percentage", "slips_in"]
