"""What the two operating points share: the line, the carrier's loss at V_cr, and the results from k."""

from workbooks.hand_check import common
from workbooks.hand_check.method import NON_NEGATIVE, POSITIVE, Entry, Limits, Step
from workbooks.layout.rules import Rule

SOURCE = (
    "Semenenko, Nykyforova and Tatarko, “An improved procedure of hydrotransport parameters' calculation for "
    "flows in polyethylene pipes and with friction reducing agents”."
)
UNSOLVED = "the pump cannot carry the line; add head, or reduce length, lift or concentration"
# The double root at the longest feasible line must not be lost to rounding.
NEARLY_ONE = "0.999999999999"
EXPONENT = Limits(">=0,<=1", "from 0 to 1")

# fmt: off
SLURRY = (
    common.CARRIER_DENSITY,
    Entry("carrier_viscosity", "Carrier viscosity", "μ0", "Pa·s", POSITIVE, "water at 20 °C has 0.001002",
          usual=(1e-4, 0.2)),
    *common.SOLIDS,
)
PARTICLE_SIZE = Entry("particle_size", "Particle size", "d", "mm", POSITIVE, "d50", usual=(0.002, 50))
LINE_AND_PUMP = (
    Entry("critical_velocity", "Critical velocity, given", "Vcr", "m/s", POSITIVE, "blank for Durand's",
          optional=True, usual=(0.05, 50)),
    Entry("diameter", "Bore", "D", "m", POSITIVE, usual=(0.005, 3)),
    *common.LINE,
    Entry("angle", "Slope", "φ", "deg", Limits(">=-90,<=90", "from -90 to 90"), "it changes friction, not lift"),
    Entry("friction_coefficient", "Friction coefficient", "N", "", POSITIVE, "in Darcy's λ = N/Re^p"),
    Entry("friction_exponent", "Friction exponent", "p", "", EXPONENT),
    Entry("pump_shutoff_head", "Shut-off head", "γ", "m", POSITIVE,
          "the head on water is γ − α·Q^q, with q = 2 − p; the sheet Pump fit finds γ and α"),
    Entry("pump_coefficient", "Pump coefficient", "α", "", NON_NEGATIVE, "for Q in m³/s"),
    *common.DERATING,
)
RULES = (
    Rule("{solids_density}>{carrier_density}", "the solids must be denser than the carrier"),
    Rule("{particle_size}/1000<{diameter}", "Particle size must be less than the bore"),
)

TO_CARRIER_LOSS = (
    Step("nu", "Kinematic viscosity", "ν", "m²/s", "μ0/ρ0", "", "{carrier_viscosity}/{carrier_density}"),
    Step("delta", "Buoyancy of the solids", "Δ", "", "ρs/ρ0 − 1", "", "{solids_density}/{carrier_density}-1"),
    common.RELATIVE_DENSITY,
    common.PUMP_FACTOR,
    Step("q", "Exponent of the pump's curve", "q", "", "2 − p", "(4)", "2-{friction_exponent}"),
    Step("cos", "Cosine of the slope", "cos φ", "", "cos φ", "", "IF(ABS({angle})=90,0,COS(RADIANS({angle})))"),
    Step("vcr", "Critical velocity", "Vcr", "m/s",
         "as given, or 1.3·S^0.125·(1 − e^(−6.9·d[mm]))·√(2g·D·Δ); 1 for clear water", "Durand",
         "IF(ISNUMBER({critical_velocity}),{critical_velocity},IF({cv}=0,1,"
         "1.3*{cv}^0.125*(1-EXP(-6.9*{particle_size}))*SQRT(2*{g}*{diameter}*{delta})))"),
    Step("qcr", "Critical flow", "Qcr", "m³/s", "π·D²·Vcr/4", "", "PI()*{diameter}^2*{vcr}/4"),
    Step("i0", "Carrier's gradient at Vcr", "i0", "m/m", "N·ν^p·Vcr^(2−p)/(2g·D^(1+p))", "(1)",
         "{friction_coefficient}*{nu}^{friction_exponent}*{vcr}^{q}/(2*{g}*{diameter}^(1+{friction_exponent}))"),
)
FROM_RATIO = (
    Step("velocity", "Velocity", "V", "m/s", "k·Vcr", "(1)", "{k}*{vcr}"),
    Step("velocity_ratio", "Velocity ratio", "V/Vcr", "", "k; #N/A for clear water with no Vcr given", "",
         "IF(AND({cv}=0,ISBLANK({critical_velocity})),NA(),{k})"),
    Step("flow", "Flow", "Q", "m³/s", "k·Qcr", "", "{k}*{qcr}"),
    Step("hourly_flow", "Hourly flow", "Q", "m³/h", "3600·Q", "", "3600*{flow}"),
    Step("reynolds", "Reynolds number", "Re", "", "V·D/ν", "", "{velocity}*{diameter}/{nu}"),
)
BALANCE = (
    Step("head", "Head of the line", "H", "m", "kz·L·i + ρ̄·Z, in metres of carrier", "",
         "{minor_loss_factor}*{length}*{gradient}+{density}*{lift}"),
    Step("pump_head", "Head of the pump", "Hp", "m", "χ·(γ − α·Q^q), which must equal H", "(14)",
         "{chi}*({pump_shutoff_head}-{pump_coefficient}*{flow}^{q})"),
)
RESULTS = {"flow": "0.0000", "hourly_flow": "#,##0", "velocity": "0.000", "velocity_ratio": "0.000",
           "gradient": "0.00000", "head": "0.00"}

_BY_DURAND = "{cv}>0,ISBLANK({critical_velocity})"
_MEAN_SLOPE = "(90-ACOS(MAX(-1,MIN(1,{lift}/{length})))*180/PI())"
CAUTIONS = (
    ("AND({cv}>0,{k}<1)", "k is under 1, so solids deposit and the line may block"),
    ("{pump_head}<=0", "the flow is beyond the pump's last head"),
    ("{cv}>0.4", "cv is above the model's 0.4"),
    (f"AND({_BY_DURAND},OR({{cv}}<0.02,{{particle_size}}<0.1))", "Durand's Vcr reads low under cv 0.02 or 0.1 mm"),
    (f"AND({_BY_DURAND},{{angle}}>=5,{{angle}}<=70)", "a rising pipe deposits above Durand's Vcr"),
    ("AND({cv}>0,{angle}>70,{particle_size}>1)", "coarse grains lag in a riser, and their weight is left out"),
    (f"AND({{angle}}<>0,ABS({{angle}}-{_MEAN_SLOPE})>3)",
     "the slope is not that of the lift and length, but is used for the whole line"),
    ("{reynolds}<4000", "below Re 4000 the power law does not hold"),
    # Against Haaland's smooth pipe.
    ("{friction_coefficient}/{reynolds}^{friction_exponent}*(1.8*LOG10({reynolds}/6.9))^2<0.9",
     "N and p give less friction than a smooth pipe, which takes a drag reducer"),
    common.NOT_DERATED,
    common.STEEPER_THAN_VERTICAL,
)
# The paper's pump, and its constants for polyethylene.
EXAMPLE = {
    "carrier_density": 1000, "carrier_viscosity": 0.001, "solids_density": 2650, "cv": 0.1, "particle_size": 0.3,
    "critical_velocity": 3, "diameter": 0.6, "length": 2000, "lift": 10, "minor_loss_factor": 1.1, "angle": 0,
    "friction_coefficient": 0.271, "friction_exponent": 0.226, "pump_shutoff_head": 105.3, "pump_coefficient": 9.5,
}
# fmt: on
