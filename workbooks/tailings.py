"""The tailings line that several workbooks share. It is illustrative, but for the pump's heads, N and p."""

from collections.abc import Sequence

from workbooks.layout import style
from workbooks.layout.blocks import SPARE, Input
from workbooks.layout.book import Content
from workbooks.layout.tables import Column

MODELS = ("monofractional", "polyfractional", "durand", "wilson", "four-component", "kril", "auto")
CRITICAL_MODELS = ("durand", "wilson", "oroskar-turian", "wasp", "kril", "gillies", "auto")
MATERIALS = ("polyethylene", "steel", "worn steel", "polyurethane")
PIPES = tuple(f"PE100 {size} SDR{sdr}" for size in (630, 710, 800, 900) for sdr in (11, 13.6, 17))

SOLIDS = (
    Input("Solids density", 2700, "kg/m³"),
    Input("Solids by volume", 12, "%", "cv, as delivered"),
    Input("Particle size", 0.15, "mm", "d50"),
    Input("d85", 0.3, "mm", "85 % of the solids are finer"),
    Input("Temperature", 15, "°C", "the carrier is water"),
)
METHOD = (
    Input("Model", "monofractional", "", "of the friction loss", MODELS),
    Input("Critical model", "durand", "", "of the deposition velocity", CRITICAL_MODELS),
)
LINE = (
    Input("Pipe material", "polyethylene", "", "the wall that N and p belong to", MATERIALS),
    Input("Friction coefficient", 0.271, "", "N in λ = N/Re^p; clear N and p for Colebrook"),
    Input("Friction exponent", 0.226, "", "p; these two are published for polyethylene"),
    Input("Closure time", 60, "s", "to cut the flow: late in a valve's stroke"),
)
PUMP = (
    Input("Speed ratio", 1, "", "over the speed of the pump's curve", shown="0.00##"),
    Input("Pumps in series", 1, "", "at the start; boosters are on the route"),
    Input("Head ratio", 0.95, "", "head on slurry over head on water"),
    Input("Pump efficiency", 80, "%", "on water; clear it to use the curve's"),
    Input("NPSH required", 6, "m", "clear it to use the curve's"),
    Input("Suction head", 3, "m", "sump level above the pump's centre"),
    Input("Motor rating", 2800, "kW", "of each pump"),
)
LIMITS = (
    Input("Min velocity ratio", 1.2, "", "velocity over deposition velocity"),
    Input("Max pressure ratio", 2, "", "surge included; 2 assumes polyethylene"),
)

# By the name of each block: its title and rows.
BLOCKS = {
    "Slurry": ("Slurry", (*SOLIDS, SPARE, SPARE)),
    "Line": ("Method and line", (*METHOD, *LINE, SPARE)),
    "Pump": ("Pump", (*PUMP, SPARE)),
    "Limits": ("Limits of the checks", (*LIMITS, SPARE)),
}
# Every formula reads every block, so an input counts whichever spare row it is typed in.
BLOCK_NAMES = ",".join(BLOCKS)
INPUTS = f'{BLOCK_NAMES},"sections",Route,"pump_curve",Pump_curve'

SECTIONS, PUMP_POINTS = 8, 20
ROUTE_COLUMNS = (
    Column("Name", shown=style.TEXT),
    Column("Length", "m"),
    Column("Lift", "m"),
    Column("Fitting loss", shown="0.0###"),
    Column("Pumps"),
    Column("Pipe", shown=style.TEXT, choices=PIPES),
    Column("Diameter", "mm"),
    Column("Pressure rating", "bar"),
    Column("Wall thickness", "mm"),
    Column("Pipe material", shown=style.TEXT, choices=MATERIALS),
)
ROUTE: Sequence[Sequence[Content]] = (
    ("Plant", 300, 3, 2.5, None, "PE100 800 SDR11"),
    ("Valley", 900, -6, 0.5, None, "PE100 800 SDR11"),
    ("Hillside", 800, 14, 0.5, None, "PE100 800 SDR11"),
    ("Dam", 600, 9, 1.5, None, "PE100 710 SDR17"),
)

PUMP_SOURCE = (
    "GIW WBC 54 (HD) at 550 rev/min, as given in Table 1 of Semenenko, Nykyforova and Tatarko, “An improved "
    "procedure of hydrotransport parameters' calculation for flows in polyethylene pipes and with friction "
    "reducing agents”."
)
CURVE_COLUMNS = (
    Column("Flow", "m³/s", "[<10]0.000##;General"),
    Column("Head", "m", "0.0###"),
    Column("Efficiency", "%"),
    Column("NPSH required", "m"),
)
CURVE = (
    (0, 107.2), (0.139, 106.4), (0.278, 104.8), (0.417, 103.2), (0.556, 101.6), (0.694, 100.8),
    (0.833, 97.6), (0.972, 95.2), (1.111, 92.8), (1.25, 90.4), (1.389, 88), (1.528, 84.8),
    (1.667, 81.6), (1.806, 78.4), (1.944, 74.4), (2.083, 71.2), (2.222, 67.2),
)  # fmt: skip
