"""The conformance workbook: every function, each input form, each kind of error, and a grid."""

import xlsxwriter
from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from hydroxl.cells.values import CellError
from hydroxl.functions import FUNCTIONS
from tests.reference import GIW, MONO, PASTE, SAND

LINE = [[name, value] for name, value in MONO.items()]
SLURRY = [[name, value] for name, value in SAND.items()]
THICK = [[name, value] for name, value in PASTE.items()]
WITH_UNITS = [["Pipe diameter", "mm", 600], ["Length", "km", 2], ["lift", "m", None]]
TABLE = [["case", "diameter [mm]", "length"], ["a", 600, 2000], ["b", 600, 4000], ["c", -1, 2000], [None] * 3,
         ["e", "wide", 2000], ["f", True, 2000], ["g", CellError.DIV0, 2000], ["h", None, 2000]]  # fmt: skip
ROUTE = [["length", "diameter", "lift", "pumps"], [600, 0.5, 12, 1], [900, 0.55, -2, None]]
PUMPED = (SLURRY, "sections", ROUTE, "pump_curve", [["flow [m3/s]", "head [m]"], *GIW])
READINGS = [["velocity", "gradient"], [4, 0.050], [5, 0.066], [6, 0.089], [7, 0.117]]
UNCERTAIN = ("uncertainty", [["name", "low", "high"], ["length [km]", 2, 4]], "samples", 256)
PRICED = [["throughput", 80], ["length", 500], ["pump_efficiency", 0.7], ["running_hours", 8000], ["life", 15],
          ["interest", 0.08], ["energy_price", 0.1], ["wall_price", 3]]  # fmt: skip
SURVEY = [["Chainage", "RL (m)"], ["0+000", 100], ["2+500", 140], ["6+000", 150]]
CLOSING = ("event", "valve closure", "closure_time", 20, "reaches", 12)
RATED = ("pressure_rating [bar]", 16, "closure_time", 120)
BRANCHES = [
    ["from", "to", "length", "diameter"],
    ["S", "T", 500, 0.5],
    ["T", "A", 50, 0.3],
    ["T", "B", 90, 0.3],
]
PIPES = [["PE100 355 SDR11"], ["PE100 450 SDR11"]]

# A list goes into cells and is passed as a range; anything else is written in the formula.
CALLS = {
    "block": ("HT_OPPOINT", "flow", LINE),
    "name and value": ("HT_OPPOINT", "flow [m3/h]", LINE, "length", "2.5 km"),
    "block with units": ("HT_OPPOINT", "flow", LINE, WITH_UNITS),
    "grid": ("HT_OPPOINT", "flow", LINE, "diameter [mm]", [[500], [600]], "length", [[1000, 2000, 4000]]),
    "table": ("HT_OPPOINT", [["flow", "velocity", "status"]], LINE, TABLE),
    "header and row": ("HT_OPPOINT", "flow", LINE, TABLE[:1], TABLE[1:2]),
    "all": ("HT_OPPOINT", "all", LINE),
    "models side by side": (
        "HT_GRADIENT",
        "gradient",
        LINE,
        "velocity",
        5,
        "model",
        [["durand"], ["wilson"]],
    ),
    "malformed": ("HT_OPPOINT", "flow", LINE, "lfit", 3),
    "impossible": ("HT_OPPOINT", "flow", LINE, "cv", 12),
    "no solution": ("HT_OPPOINT", "flow", LINE, "length", 4000),
    "error cell": ("HT_OPPOINT", "flow", LINE, "length", [[CellError.DIV0]]),
    "blank cell": ("HT_LAMBDA", [[None]]),
    "logical cell": ("HT_LAMBDA", [[True]]),
    "skipped argument": ("HT_SETTLING", "0.3 mm", 2650, None, None, 0.1),
    "Cyrillic": ("HT_VCRIT", "critical_velocity", SLURRY, "Диаметр, мм", "350,5"),
    "diameter": ("HT_DIAMETER", [["diameter"], ["pipe"]], THICK, "flow [m3/h]", 180, "gradient", 0.1),
    "head": ("HT_HEAD", "pressure [bar]", LINE, "flow", [[1], [1.5]]),
    "slurry": ("HT_SLURRY", "cw [%]", SLURRY),
    "profile": ("HT_PROFILE", "all", *PUMPED),
    "checks": ("HT_CHECK", "all", *PUMPED),
    "fingerprint": ("HT_CHECK", [["verdict", "version", "fingerprint"]], *PUMPED),
    "calibration": ("HT_CALIBRATE", "all", SLURRY, "diameter", 0.3, "model", "durand", READINGS),
    "risk": ("HT_RISK", [["blockage_probability", "flow P10 [m3/h]", "fingerprint"]], LINE, *UNCERTAIN),
    "tornado": ("HT_RISK", "flow tornado", LINE, *UNCERTAIN, "model", [["durand"], ["wilson"]]),
    "optimum": ("HT_OPTIMUM", "all", SLURRY, PRICED, "catalogue", PIPES, "cv [%]", [[10, 15]]),
    "envelope": ("HT_ENVELOPE", "governing", *PUMPED, "ranges", [["cv [%]", 8, 12], ["extra_lift", 0, 4]]),
    "transient": ("HT_TRANSIENT", [["max_pressure [bar]", "max_time", "status"]], LINE, *CLOSING),
    "boosters": ("HT_BOOSTERS", "all", SLURRY, "survey", SURVEY, "diameter", 0.5, "flow", 0.9, *RATED),
    "network": ("HT_NETWORK", "all", SLURRY, "branches", BRANCHES, "flow", 0.9, "units", "US"),
    "working": ("HT_EXPLAIN", "HT_OPPOINT", "flow", LINE),
    "lambda": ("HT_LAMBDA", [[1e3], [1e5], [-1]], [[0, 1e-4]]),
    "pump fit": ("HT_PUMPFIT", GIW, 1.74),
    "pump head": ("HT_PUMPHEAD", [[0.5], [1.5]], GIW),
    "roughness": ("HT_ROUGHNESS", "4.49 µm", "steel"),
    "lining": ("HT_LINING_RA", 1000),
    "field test": ("HT_FIELDTEST", 0.5, [[0.005], [0.01]], 0.25, [[0.2], [0.29]]),
    "test flow": ("HT_TESTFLOW", 0.5, 0.25, 0.6),
    "friction fit": ("HT_FRICTIONFIT", [[1e5], [3e5], [1e6]], [[0.018], [0.0144], [0.0117]]),
    "rheogram": ("HT_RHEOFIT", [[10], [100], [300]], [[41], [48], [64]]),
    "why": ("HT_WHY", "HT_LAMBDA", -1),
    "help": ("HT_HELP",),
}


def as_cell(argument):
    """As a host hands it over: one cell is not a range, and every number is a float."""
    if isinstance(argument, list):
        rows = [[as_cell(cell) for cell in row] for row in argument]
        return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows
    return float(argument) if type(argument) is int else argument


def rows_of(result):
    return result if isinstance(result, list) else [[result]]


def core_results():
    return {
        label: rows_of(FUNCTIONS[name].call(*map(as_cell, rest))) for label, (name, *rest) in CALLS.items()
    }


def write(path, shapes):
    """One sheet a call: its result at A1 and its ranges below. No result is stored."""
    with xlsxwriter.Workbook(path) as book:
        for label, (name, *arguments) in CALLS.items():
            sheet, top = book.add_worksheet(label), 100
            written = []
            for argument in arguments:
                if isinstance(argument, list):
                    written.append(_place(sheet, top, argument))
                    top += len(argument) + 1
                else:
                    written.append(f'"{argument}"' if isinstance(argument, str) else str(argument or ""))
            height, width = shapes[label]
            area = f"A1:{xl_rowcol_to_cell(height - 1, width - 1)}"
            sheet.write_dynamic_array_formula(area, f"={name}({','.join(written)})")


def _place(sheet, top, rows):
    for down, row in enumerate(rows):
        for across, cell in enumerate(row):
            if cell is CellError.DIV0:
                sheet.write_formula(top + down, across, "=1/0", None, cell.value)
            elif cell is not None:
                sheet.write(top + down, across, cell)
    return xl_range_abs(top, 0, top + len(rows) - 1, len(rows[0]) - 1)
