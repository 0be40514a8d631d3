"""The inputs that all the case functions share. A model's own constants are declared with the model."""

from hydroxl.cases.inputs.limits import LIMITS, UNITS
from hydroxl.cases.inputs.line import DUTY, FRICTION, PIPE
from hydroxl.cases.inputs.pump import PUMP
from hydroxl.cases.inputs.route import LINE
from hydroxl.cases.inputs.slurry import CARRIER, PASTE, SOLIDS
from hydroxl.cases.inputs.transient import TRANSIENT

GROUPS = {
    "duty": DUTY,
    "line": PIPE + LINE,
    "friction": FRICTION,
    "carrier": CARRIER,
    "solids": SOLIDS,
    "paste": PASTE,
    "pump": PUMP,
    "transient": TRANSIENT,
    "limits of the checks": LIMITS,
    "display": (UNITS,),
}
