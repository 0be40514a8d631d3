"""What a warning is about: the key of the sign-off check that it belongs to."""

# A number in the wrong unit explains every other warning. HT_CHECK counts it under model range.
SUSPECT_INPUT = "suspect_input"
# The lines of a status that give a check's verdict, and belong to no check themselves.
FAILED, NOT_MADE = "failed", "not_made"
# Among a study's inputs, when nobody will read the words of a warning.
GRADES_ONLY = "grades only"

OPERATING_POINT = "operating_point"
DEPOSITION = "deposition"
TOP_SIZE = "top_size"
PRESSURE = "pressure"
PUMP_PRESSURE = "pump_pressure"
NPSH = "npsh"
STABILITY = "stability"
PUMP_RANGE = "pump_range"
VELOCITY = "velocity"
MODEL_RANGE = "model_range"
MODEL_AGREEMENT = "model_agreement"

_SERIOUS = (SUSPECT_INPUT, FAILED, TOP_SIZE, DEPOSITION, PRESSURE, PUMP_PRESSURE, OPERATING_POINT, NPSH)
_MILD = (MODEL_RANGE, MODEL_AGREEMENT, NOT_MADE)
_RANKS = {key: rank for rank, key in enumerate(_SERIOUS, -len(_SERIOUS))} | {
    key: rank for rank, key in enumerate(_MILD, 1)
}


def rank_of(check: str) -> int:
    """The most serious has the lowest. A check that is not listed comes between the serious and the mild."""
    return _RANKS.get(check, 0)
