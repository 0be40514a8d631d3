"""The functions that take their arguments by position, in the order of their question's inputs."""

from hydroxl.functions.calculation import question_at
from hydroxl.functions.declaration import Argument
from hydroxl.functions.plain_call import plain_function

_CURVE = Argument("curve", "A table of flow (m3/s) and head (m) on water; a header row may give other units")
_EXPONENT = Argument("exponent", "The exponent q of the fit; the best one when omitted", optional=True)
_CHOICE = (
    Argument("pump", "The name of the curve, if the table holds several", optional=True),
    Argument("pump_speed", "Speed, rpm; the table's nearest curve is scaled to it", optional=True),
    Argument("impeller_diameter", "The impeller whose curve is wanted, m", optional=True),
)
_DIAMETER = Argument("diameter", "Bore of the test pipe, m")
_DEPTH = Argument("depth", "Depth of the water in the pipe, m")

PLAIN_FUNCTIONS = (
    plain_function(
        "HT_LAMBDA",
        "The Darcy friction factor: 64/Re below Re 2300 and Colebrook above, or by a named method.",
        "=HT_LAMBDA(1e5, 0.0001)",
        question_at("design.correlations", "FRICTION_FACTOR"),
        Argument("re", "Reynolds number"),
        Argument("relative_roughness", "Roughness over bore; 0 when omitted", optional=True),
        Argument(
            "method", "colebrook, blasius, power, log, shifrinson, nikuradse, altshul or paste", optional=True
        ),
        Argument("a", "a in the power law a/Re^b or the log law a/lg(b*Re)^2", optional=True),
        Argument("b", "b in the power law or the log law", optional=True),
    ),
    plain_function(
        "HT_PUMPFIT",
        "Fits a pump curve as shutoff head - coefficient * Q^q. One row: those three, then the largest relative miss.",
        "=HT_PUMPFIT(Pump_curve, 1.774)",
        question_at("fitting.pump_fit", "PUMP_FIT"),
        _CURVE,
        _EXPONENT,
        *_CHOICE,
    ),
    plain_function(
        "HT_PUMPHEAD",
        "A pump's head on water at a flow, in m, from the fit of HT_PUMPFIT.",
        '=HT_PUMPHEAD("5000 m3/h", Pump_curve)',
        question_at("fitting.pump_fit", "PUMP_HEAD"),
        Argument("flow", "Flow through the pump, m3/s"),
        _CURVE,
        _EXPONENT,
        *_CHOICE,
    ),
    plain_function(
        "HT_SETTLING",
        "The settling velocity of a grain, in m/s, hindered if a concentration is given.",
        '=HT_SETTLING("0.3 mm", 2650)',
        question_at("design.correlations", "SETTLING"),
        Argument("size", "Grain size, m"),
        Argument("solids_density", "Density of the grains, kg/m3"),
        Argument(
            "carrier_density", "Density of the carrier, kg/m3; water at 20 C when omitted", optional=True
        ),
        Argument("carrier_viscosity", "Dynamic viscosity, Pa*s; water at 20 C when omitted", optional=True),
        Argument("cv", "Solids by volume; 0 when omitted", optional=True),
        Argument("shape", "natural (the default) or sphere", optional=True),
    ),
    plain_function(
        "HT_ROUGHNESS",
        "Equivalent sand roughness, in m, from a measured Ra.",
        '=HT_ROUGHNESS("0.9 um", "polyurethane")',
        question_at("design.correlations", "ROUGHNESS"),
        Argument("ra", "Mean roughness Ra, m"),
        Argument("material", "steel, polyethylene or polyurethane"),
    ),
    plain_function(
        "HT_LINING_RA",
        "The Ra of a polyurethane lining after service, in m.",
        "=HT_LINING_RA(400)",
        question_at("design.correlations", "LINING_RA"),
        Argument("hours", "Hours in service"),
    ),
    plain_function(
        "HT_FIELDTEST",
        "Reynolds number and friction factor from water running part-full down a sloping pipe; one row a reading.",
        '=HT_FIELDTEST("500 mm", 0.01, "200 mm", "150 l/s")',
        question_at("fitting.field_test", "FIELD_TEST"),
        _DIAMETER,
        Argument("slope", "Fall of the pipe over its length"),
        _DEPTH,
        Argument("flow", "Flow of water, m3/s"),
        Argument("kinematic_viscosity", "Of the water, m2/s; at 20 C when omitted", optional=True),
    ),
    plain_function(
        "HT_TESTFLOW",
        "The flow, in m3/s, at which a part-full test has the Reynolds number of a planned full-pipe flow.",
        '=HT_TESTFLOW("500 mm", "200 mm", "1800 m3/h")',
        question_at("fitting.field_test", "TEST_FLOW"),
        _DIAMETER,
        _DEPTH,
        Argument("flow", "The planned flow in the full pipe, m3/s"),
    ),
    plain_function(
        "HT_FRICTIONFIT",
        "Fits a friction law to readings. One row: its two constants, their standard errors, then R squared.",
        "=HT_FRICTIONFIT({1e4,5e4,1e5,5e5}, {0.0316,0.0212,0.0178,0.0119})",
        question_at("fitting.fits", "FRICTION_FIT"),
        Argument("re", "A range of Reynolds numbers"),
        Argument("lambda", "A range of the Darcy friction factors measured at them"),
        Argument("law", "power (the default), a/Re^b; or log, a/lg(b*Re)^2", optional=True),
    ),
    plain_function(
        "HT_RHEOFIT",
        "Fits a rheological law to a rheogram. One row: its constants, yield stress first, then R squared.",
        "=HT_RHEOFIT({50,100,200,400}, {44,48,56,72})",
        question_at("fitting.fits", "RHEO_FIT"),
        Argument("shear_rate", "A range of shear rates, 1/s; or a Fann viscometer's speeds, headed RPM"),
        Argument(
            "shear_stress",
            "A range of the shear stresses at them, Pa; or of what is headed Viscosity or Dial",
        ),
        Argument("law", "bingham (the default) or herschel-bulkley", optional=True),
    ),
)
