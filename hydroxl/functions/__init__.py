"""Each worksheet function, declared once. Every host builds its own from `FUNCTIONS`."""

from hydroxl.functions.calibration import HT_CALIBRATE
from hydroxl.functions.case_call import REGISTRY
from hydroxl.functions.case_functions import CASE_FUNCTIONS, HT_BOOSTERS
from hydroxl.functions.declaration import Function
from hydroxl.functions.explanation import explanation
from hydroxl.functions.guidance import guidance
from hydroxl.functions.network import HT_NETWORK
from hydroxl.functions.plain_functions import PLAIN_FUNCTIONS
from hydroxl.functions.studies import HT_ENVELOPE, HT_OPTIMUM, HT_RISK
from hydroxl.functions.transient import HT_TRANSIENT

FUNCTIONS: dict[str, Function] = {
    function.name: function for function in (*CASE_FUNCTIONS, HT_CALIBRATE, *PLAIN_FUNCTIONS)
}
FUNCTIONS.update({function.name: function for function in guidance(FUNCTIONS)})
# HT_HELP lists them in this order, so new ones go last.
FUNCTIONS.update(
    {
        function.name: function
        for function in (
            HT_BOOSTERS,
            HT_RISK,
            HT_OPTIMUM,
            HT_NETWORK,
            explanation(FUNCTIONS),
            HT_ENVELOPE,
            HT_TRANSIENT,
        )
    }
)
REGISTRY.update(FUNCTIONS)

__all__ = ["FUNCTIONS"]
