"""Every spelling of a unit that is understood, and what pint calls it.

pint never sees a user's text: it would take "Mm" for megametres, "ton" for a short ton and "point"
in a column of notes for a length.
"""

# Spellings are in lower case, and match in any case.
_SPELLINGS = {
    "meter": "m м metre metres meter meters mtr mtrs метр метры метров метри метрів",
    "millimeter": "mm мм millimetre millimetres millimeter millimeters миллиметры миллиметров",
    "centimeter": "cm см centimetre centimetres centimeter centimeters",
    "decimeter": "dm дм",
    "kilometer": "km км kilometre kilometres kilometer kilometers километры километров",
    "micrometer": "μm um мкм micron microns micrometre micrometres micrometer micrometers",
    "inch": 'in inch inches " ” дюйм дюймы дюймов',
    "foot": "ft foot feet ' ′ фут футы футов",
    "yard": "yd yard yards",
    "mile": "mi mile miles",
    "second": "s sec second seconds с сек c",  # a Latin c is often typed for the Cyrillic
    "minute": "min minute minutes мин хв",
    "hour": "h hr hrs hour hours ч час часы часов годин години",
    "day": "d day days сут сутки доба добу",
    "liter": "l л litre litres liter liters",
    "kiloliter": "kl кл kilolitre kilolitres kiloliter kiloliters",
    "milliliter": "ml мл cc",
    "gallon": "gal usgal gallon gallons",
    "gallon / minute": "gpm usgpm",
    "gallon / hour": "gph usgph",
    "gallon / day": "gpd usgpd",
    "1e6 * gallon / day": "mgd usmgd",
    "1000 * gallon": "kgal",
    "imperial_gallon": "impgal ukgal igal",
    "imperial_gallon / hour": "igph ukgph",
    "oil_barrel": "bbl",
    "oil_barrel / day": "bpd",
    "meter ** 3 / second": "cumec cumecs",
    "meter ** 3 / minute": "cmm",
    "meter ** 3 / hour": "cmh",
    "meter ** 3 / day": "cmd kld",
    "megaliter / day": "mld",
    "liter / hour": "lph",
    "imperial_gallon / minute": "igpm ukgpm",
    "liter / second": "lps",
    "liter / minute": "lpm",
    "foot ** 3 / second": "cfs",
    "foot ** 3 / minute": "cfm",
    "foot / second": "fps",
    "kilogram": "kg кг kilogram kilograms",
    "gram": "g г gm gms gram grams",
    "metric_ton": "t т tonne tonnes dmt",
    "metric_ton / hour": "tph mtph dmtph",
    "metric_ton / day": "tpd mtpd dmtpd",
    "short_ton": "shortton",
    "short_ton / hour": "stph dstph",
    "short_ton / day": "stpd dstpd",
    "long_ton": "longton",
    "long_ton / hour": "ltph",
    "long_ton / day": "ltpd",
    "ounce": "oz",
    "pound / foot ** 3": "pcf",
    "pound / gallon": "ppg",
    "metric_ton * kilometer": "tkm ткм",
    "pound": "lb lbs lbm pound pounds",
    "kilogram / liter": "sg",
    "newton": "n н",
    "kilonewton": "kn кн",
    "dyne": "dyn dyne dynes",
    "force_kilogram": "kgf кгс",
    "force_pound": "lbf",
    "pascal": "pa па pascal pascals",
    "hectopascal": "hpa гпа",
    "kilopascal": "kpa кпа kilopascal kilopascals",
    "megapascal": "mpa мпа megapascal megapascals",
    "gigapascal": "gpa",
    "bar": "bar bars бар",
    "millibar": "mbar мбар",
    "atmosphere": "atm атм",
    "psi": "psi",
    "ksi": "ksi",
    "millimeter_Hg": "mmhg torr",
    "inch_Hg": "inhg",
    "meter_H2O / meter": "watercolumn",
    "pascal * second": "pas пас",
    "millipascal * second": "mpas мпас",
    "centipoise": "cp cps сп спз centipoise",
    "poise": "p пз poise",
    "centistokes": "cst сст centistokes",
    "stokes": "st stokes",
    "watt": "w вт watt watts",
    "kilowatt": "kw квт kilowatt kilowatts",
    "megawatt": "mw мвт megawatt megawatts",
    "horsepower": "hp bhp horsepower",
    "revolution / minute": "rpm",
    "joule": "j дж",
    "kilojoule": "kj кдж",
    "megajoule": "mj мдж",
    "watt_hour": "wh",
    "kilowatt_hour": "kwh квтч",
    "megawatt_hour": "mwh мвтч",
    "degree": "° deg degree degrees град градус градусы градусов",
    "radian": "rad radian radians рад",
    "0.01": "% percent percentage pct процент проценты процентов",
    "0.001": "‰",
    "1e-6": "ppm",
    "1": "fraction frac ratio dimensionless unitless factor pcs шт доли доля частка",
}
UNITS = {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings.split()}

# The few whose case matters. They are looked up first.
CASED_UNITS = {
    "mPa": "millipascal",
    "мПа": "millipascal",
    "ГПа": "gigapascal",
    "mW": "milliwatt",
    "Mg": "metric_ton",
    "ML": "megaliter",
    "Ml": "megaliter",
}

# Whole units that the grammar would misread, without their spaces and dots.
IDIOMS = {
    "m3h": "m3/h",
    "m3s": "m3/s",
    "kgm3": "kg/m3",
    "kgm2": "kg*m2",
    "lbft2": "lb*ft2",
    "sg": "sg",
    "kg/cm2": "kgf/cm2",
    "кг/см2": "kgf/cm2",
    "lb/100ft2": "lbf/100ft2",
    "ммртст": "mmhg",
    "mmhg": "mmhg",
    "km+m": "m",
    "d/cm2": "dyn/cm2",
    "lbs/100ft2": "lbf/100ft2",
    **dict.fromkeys(
        ("r/min", "rev/min", "revs/min", "revpermin", "u/min", "tr/min", "об/мин", "об/хв"), "rpm"
    ),
    "долиед": "fraction",
}

_SCALES = {
    "degC": "°c c degc degreec degreesc celsius oc °с с oс градс",
    "degF": "°f f degf degreef degreesf fahrenheit",
    "kelvin": "k °k к kelvin",
}
TEMPERATURES = {spelling: scale for scale, spellings in _SCALES.items() for spelling in spellings.split()}

# What people put in a unit cell to say that there is no unit.
NO_UNIT = frozenset(("", "-", "--", "–", "—", "−", "1", "none", "si", "б/р"))

YEARS = ("a", "y", "yr", "yrs", "year", "years", "annum")
_TON = "write t for tonnes, short ton or long ton"
_YEAR = "a rate per year depends on the hours run; give it per hour"
AMBIGUOUS_UNITS = {
    "ton": _TON,
    "tons": _TON,
    "год": "it is an hour in Ukrainian but a year in Russian; write ч or h",
    "mesh": 'give the opening in mm or µm, or head a column of a sieve table "US mesh" or "Tyler mesh"',
    **dict.fromkeys((*YEARS, "tpa", "mtpa"), _YEAR),
}
