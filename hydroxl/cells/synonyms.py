"""Other words for inputs, outputs, table columns and choices. Case, spaces and punctuation do not count.

A declared name always beats a synonym. Words are separated by semicolons, and a name may carry the
unit that its words imply. The words of one may come in any order, abbreviated, and with any of the
quantity's qualifiers. List only what has the same meaning: a near one gives a plausible wrong number.
"""

ENGLISH = {
    "model": "flow model; slurry model",
    "critical_model": "deposition model; critical velocity model",
    "flow": "flow rate; volume flow; volumetric flow; volumetric flow rate; slurry flow; slurry flow rate; "
    "discharge",
    "velocity": "mean velocity; flow velocity; line velocity; line speed; slurry velocity",
    "throughput": "solids throughput; solids rate; dry solids; solids flow; solids mass flow; tonnage",
    "gradient": "hydraulic gradient; friction gradient; allowed gradient; hydraulic slope",
    "diameter": "pipe diameter; bore; pipe bore; inner diameter; inside diameter; internal diameter; "
    "pipe inner diameter; pipe inside diameter; pipe internal diameter; diameter inner; diameter inside; "
    "diameter internal; dia; diam",
    "length": "pipe length; line length; pipeline length",
    "lift": "static lift; static head; elevation change; elevation gain; elevation difference; rise; "
    "geodetic head; level change; level difference; height change; height difference; vertical rise; "
    "vertical lift; rise/fall; dz; z change",
    "angle": "pipe angle; inclination; pipe inclination; slope angle",
    "minor_loss_factor": "kz; local loss factor",
    "fitting_loss": "fitting losses; fittings; sum k; k sum; k; σk; ∑k; loss coefficient; resistance coefficient",
    "outlet_pressure": "discharge pressure; cyclone pressure; delivery pressure; terminal pressure; "
    "residual pressure; end pressure; back pressure; cyclone feed pressure; cyclone inlet pressure",
    "digging_depth": "dredging depth; dredge depth",
    "survey": "route survey; survey table; long section; longitudinal section; elevation profile; "
    "route profile",
    "closure_time": "closing time",
    "closure_curve": "closure table; valve stroke",
    "closing_valve": "valve name",
    "tripped_station": "tripped pump",
    "pump_inertia": "inertia; moment of inertia; wr2; wr²",
    "stop_time": "pump stop time",
    "air_volume": "vessel air volume",
    "duration": "simulation time",
    "wear_allowance": "erosion allowance; corrosion allowance",
    "min_line_pressure": "minimum line pressure",
    "pump_max_pressure": "pump rated pressure; pump pressure rating",
    "units": "unit system; output units",
    "roughness": "pipe roughness; wall roughness; absolute roughness; equivalent roughness",
    "pipe_material": "material",
    "wall_thickness": "wall",
    "pressure_rating": "rating; rated pressure; maop",
    "pressure_rating [bar]": "pn",
    "outer_diameter": "od; outside diameter; external diameter",
    "carrier": "fluid; carrier fluid",
    "temperature": "temp; water temperature; carrier temperature; fluid temperature",
    "carrier_density": "water density; liquid density; fluid density; density of water; density water; "
    "liquor density; process water density",
    "carrier_density [SG]": "carrier sg; liquid sg; fluid sg; water sg; liquor sg",
    "carrier_viscosity": "water viscosity; liquid viscosity; fluid viscosity",
    "solids_density": "solid density; particle density; grain density; density of solids; density solids",
    "solids_density [SG]": "solids sg; solid sg; sg solids; sg of solids; solids specific gravity; "
    "specific gravity of solids; ore sg",
    "slurry_density": "mixture density; pulp density; density of slurry; density slurry",
    "slurry_density [SG]": "slurry sg; mixture sg; sg slurry; slurry specific gravity; pulp sg",
    "cv": "volume concentration; volumetric concentration; concentration by volume; volume fraction; "
    "solids by volume; solids volume fraction; solids concentration by volume",
    "cw": "mass concentration; weight concentration; concentration by mass; concentration by weight; "
    "mass fraction; solids by mass; solids by weight; solids mass fraction; solids concentration by weight",
    "particle_size": "d50; p50; grain size; particle diameter; median size; median particle size; "
    "particle size d50; d50 particle size",
    "d85": "particle size d85; d85 particle size; p85",
    "p80": "d80; 80% passing size",
    "rheology": "rheology table; rheology curve; yield stress curve; yield stress table",
    "grading": "sieve; sieve table; sieve analysis; psd; particle size distribution",
    "critical_velocity": "deposition velocity; deposit velocity; limit deposit velocity; vcr; vcrit",
    "fine_share": "fine fraction; fines; fines fraction",
    "medium_share": "medium fraction",
    "coarse_share": "coarse fraction",
    "yield_stress": "tau0; τ0; tau y; bingham yield stress; yield point",
    "plastic_viscosity": "bingham viscosity; coefficient of rigidity",
    "pump_curve": "pump table; pump characteristic",
    "pump_speed": "rpm; running speed; operating speed; shaft speed; rotational speed",
    "curve_speed": "pump curve speed; rated speed",
    "impeller_diameter": "impeller size; impeller trim",
    "motor_rating": "motor power; motor size; installed power",
    "best_efficiency_flow": "bep flow",
    "air_share": "air content; air fraction",
    "pump_shutoff_head": "shutoff head; shut off head",
    "npsh_required": "npshr; npshreq; npsh3; npshr3; npsh 3%; net positive suction head required",
    "npsh_available": "npsha; net positive suction head available",
    "head": "total head; pump head",
    "tdh": "total dynamic head; slurry head",
    "water_head": "equivalent water head",
    "best_efficiency_ratio": "bep ratio",
    "tip_speed": "peripheral speed",
    "shut_in_pressure": "shutin pressure",
    "power": "shaft power; absorbed power; brake power",
    "power [hp]": "bhp; brake horsepower",
    "reynolds": "re; reynolds number",
    "friction_factor": "lambda; λ; darcy friction factor",
    "specific_energy": "sec; specific energy consumption",
    "max_length": "maximum length",
    "running_hours": "running time; operating hours; hours per year",
    "energy_price": "electricity price; power price; tariff",
    "interest": "interest rate; discount rate",
    "life": "project life; design life",
    "pipe_price": "installed price",
    "yearly_cost": "annual cost; total cost",
    "uncertainty": "uncertainties",
    "samples": "sample count",
}

RUSSIAN = {
    "model": "модель",
    "flow": "расход; подача; объемный расход; расход пульпы; расход гидросмеси",
    "velocity": "скорость; средняя скорость; скорость потока",
    "throughput": "производительность по твердому; грузопоток; расход твердого",
    "gradient": "гидравлический уклон; удельные потери напора",
    "diameter": "диаметр; диаметр трубы; диаметр трубопровода; внутренний диаметр",
    "length": "длина; длина трубы; длина трубопровода; протяженность",
    "lift": "высота подъема; геодезическая высота; геодезический перепад; перепад высот; подъем",
    "angle": "угол; угол наклона",
    "minor_loss_factor": "коэффициент местных сопротивлений; коэффициент местных потерь",
    "roughness": "шероховатость; эквивалентная шероховатость",
    "pipe_material": "материал; материал трубы",
    "wall_thickness": "толщина стенки",
    "temperature": "температура",
    "carrier_density": "плотность воды; плотность жидкости; плотность несущей жидкости",
    "carrier_viscosity": "вязкость воды; вязкость жидкости; вязкость несущей жидкости",
    "solids_density": "плотность твердого; плотность частиц; плотность твердых частиц; плотность твердой фазы",
    "slurry_density": "плотность пульпы; плотность гидросмеси; плотность смеси",
    "cv": "объемная концентрация; концентрация объемная; объемная доля; сv",
    "cw": "массовая концентрация; весовая концентрация; концентрация массовая; массовая доля; сw",
    "particle_size": "крупность; крупность частиц; размер частиц; диаметр частиц; средний диаметр частиц",
    "grading": "гранулометрический состав; грансостав",
    "critical_velocity": "критическая скорость",
    "yield_stress": "предел текучести; начальное напряжение сдвига; предельное напряжение сдвига",
    "plastic_viscosity": "пластическая вязкость; структурная вязкость",
    "pump_curve": "характеристика насоса",
    "pump_efficiency": "кпд насоса; кпд",
    "pump_speed": "частота вращения; обороты",
    "outlet_pressure": "давление на выходе",
    "sections": "участки",
    "survey": "профиль трассы",
    "head": "напор",
    "pressure": "давление",
    "power": "мощность",
    "regime": "режим",
    "status": "статус",
    "all": "все",
}

# Apart from the Russian, because "год" in the unit of a Ukrainian label is an hour.
UKRAINIAN = {
    "flow": "витрата; витрати; об'ємна витрата; витрата пульпи; витрата гідросуміші",
    "velocity": "швидкість; середня швидкість; швидкість потоку",
    "throughput": "продуктивність за твердим; продуктивність по твердому; вантажопотік; витрата твердого",
    "gradient": "гідравлічний ухил; гідравлічний уклон; питомі втрати напору",
    "diameter": "діаметр; діаметр труби; діаметр трубопроводу; внутрішній діаметр",
    "length": "довжина; довжина труби; довжина трубопроводу",
    "lift": "висота підйому; геодезична висота; перепад висот; підйом",
    "angle": "кут; кут нахилу",
    "minor_loss_factor": "коефіцієнт місцевих опорів; коефіцієнт місцевих втрат",
    "roughness": "шорсткість; еквівалентна шорсткість",
    "pipe_material": "матеріал; матеріал труби",
    "wall_thickness": "товщина стінки",
    "carrier_density": "густина води; густина рідини; щільність води; щільність рідини",
    "carrier_viscosity": "в'язкість води; в'язкість рідини",
    "solids_density": "густина твердого; густина частинок; густина твердих частинок; густина твердої фази; "
    "щільність твердого; щільність частинок",
    "slurry_density": "густина пульпи; густина гідросуміші; густина суміші; щільність пульпи",
    "cv": "об'ємна концентрація; об'ємна частка",
    "cw": "масова концентрація; вагова концентрація; масова частка",
    "particle_size": "крупність; розмір частинок; діаметр частинок; середній діаметр частинок",
    "grading": "гранулометричний склад",
    "critical_velocity": "критична швидкість",
    "yield_stress": "межа текучості; границя текучості; початкове напруження зсуву; гранична напруга зсуву",
    "plastic_viscosity": "пластична в'язкість; структурна в'язкість",
    "pump_efficiency": "ккд насоса; ккд",
    "pump_speed": "частота обертання; оберти",
    "outlet_pressure": "тиск на виході",
    "sections": "ділянки",
    "survey": "профіль траси",
    "head": "напір",
    "pressure": "тиск",
    "power": "потужність",
}

# Words that are clear only at the head of a column in a pump curve, a sieve table or the like.
COLUMNS = {
    "flow": "q; capacity; производительность",
    "flow [gpm]": "gpm; usgpm",
    "head": "h; н; tdh; δh; ∆h; dh",
    "pressure": "p; pressure rise; differential pressure; dp; δp",
    "power": "p2; pp; pump input power; power input p2",
    "power [hp]": "hp; horsepower",
    "power [kW]": "kw; bkw",
    "electric_power": "p1; electrical power; p electric; input power; motor input power; motor power; "
    "power consumption",
    "test_reading": "current; amps; voltage; volts; torque; power factor; motor efficiency",
    "overall_efficiency": "wire to water efficiency; unit efficiency",
    "electric_power [kW]": "motor kw; input kw",
    "supply": "frequency; hz",
    "hydraulic_power": "water power; useful power",
    "hydraulic_power [hp]": "whp; water horsepower",
    "speed": "rpm; pump speed; curve speed; rotational speed; частота вращения; обороты; оберти",
    "trim": "impeller; d2; dia; diameter",
    "curve": "pump model; curve id; curve no; curve name; pump name; насос",
    "efficiency": "eff; eta; η; ηp; pump efficiency; кпд; ккд",
    "npsh_required": "npsh; net positive suction head; кавитационный запас; кавітаційний запас",
    "size": "d; sieve; sieve size; opening; sieve opening; aperture; particle size; grain size; d50; screen; "
    "diameter; размер; крупность; размер сита; сито; розмір; крупність",
    "size [µm]": "micron; microns",
    "phi": "φ; ϕ",
    "mesh": "sieve no; sieve #; screen no; sieve designation; mesh size",
    "us_mesh": "us; astm; usa",
    "tyler_mesh": "tyler",
    "passing": "finer; cumulative passing; fraction passing; undersize; under; below; smaller; pass; q3; "
    "проход; прохід",
    "in_class": "volume in; volume density; frequency; channel; chan; volume; in class; difference; "
    "incremental; p3; dq3; δq3",
    "in_class [%]": "% in; in %; q %",
    "lower_size": "lower size; low size; min size; from size; lower diameter; low diameter; lower edge",
    "upper_size": "upper size; high size; max size; to size; upper diameter; high diameter; upper edge",
    "mid_size": "mid size; midpoint; mid point; mid diameter; class centre; class center; centre size; center size",
    "grading_limit": "spec; specs; specification; specified; limit; limits; envelope; requirement; tolerance; "
    "target; min; max; lower; upper; lsl; usl",
    "tare": "sieve mass; empty sieve mass; gross mass; sieve + soil mass; sieve + sample mass; "
    "sieve and soil mass; sieve and sample mass; sieve + retained mass; sieve + soil; sieve + sample",
    "passing [%]": "% passing; percent passing; % finer; percent finer; cumulative % passing; "
    "cum % passing; cumulative percent passing; % <",
    "retained": "остаток; частный остаток; залишок",
    "retained [%]": "% retained; percent retained",
    "cumulative_retained": "cum retained; oversize; coarser; over; above; полный остаток; повний залишок",
    "cumulative_retained [%]": "cumulative % retained; cum % retained; cumulative percent retained; % >",
    "density": "solids density; плотность; густина",
    "density [SG]": "sg; specific gravity",
    "share": "fraction; mass fraction; mass share; доля; частка",
    "name": "section; mineral; pipe; название; наименование; участок; назва; ділянка",
    "wall_thickness": "thk",
    "pipe_data": "weight; sdr; area",
    "pumps": "boosters; насосы; насоси",
    "chainage": "ch; chain; cumulative length; cumulative distance; stationing; пикетаж; пикет; пк; пікет",
    "chainage [km]": "km; kp; kilometre point; kilometer point; kilometre post; kilometer post",
    "chainage [mi]": "mp; milepost; mile post",
    "station": "sta; stn",
    "distance": "расстояние; відстань",
    "plan_distance": "horizontal distance; horizontal chainage; plan chainage",
    "start_chainage": "from chainage; from station; start station",
    "end_chainage": "to chainage; to station; end station",
    "start_chainage [km]": "from kp; start kp",
    "end_chainage [km]": "to kp; end kp",
    "elevation": "el; rl; level; z; altitude; invert; il; top of pipe; "
    "elevation above sea level; centreline; centerline; отметка; відмітка; позначка",
    "height": "высота; висота",
    "ground_level": "ground elevation; ground rl; ground; gl; egl; ngl; nsl; surface level; surface elevation; "
    "terrain elevation; отметка земли",
    "start_elevation": "from elevation; start level; from level; start rl; from rl; inlet elevation",
    "end_elevation": "to elevation; end level; to level; end rl; to rl; outlet elevation",
    "position": "easting; northing; east; north; x; y; e; latitude; longitude; lat; lon; lng; long; bearing; "
    "azimuth; point no; point id; peg; peg no; station no; section no; segment; segment no; seg no; leg; "
    "from; to; from node; to node; pt; pt no; pnt",
    "fall": "drop; descent",
    "cover": "depth of cover; cover depth; depth to invert; invert depth; burial depth",
    "grade": "slope; gradient",
    "from": "from node; start node; upstream node; node 1; start node name",
    "to": "to node; end node; downstream node; node 2; end node name",
    "fitting_loss": "minor loss; minor loss coefficient; loss coeff",
    "branch": "branch no; branch id; branch name",
    "status": "state; valve status; valve state; on; on/off; open/closed; in service",
    "offtake": "demand; draw-off; take-off; offtake flow",
    "low": "min; minimum; lowest",
    "high": "max; maximum; highest",
    "likely": "most likely; mode",
    "pipe_price": "price",
    "pipe_life": "life",
    "plastic_viscosity": "viscosity; rigidity",
    "slurry_density": "density",
    "slurry_density [SG]": "sg; specific gravity",
    "viscosity": "apparent viscosity; dynamic viscosity; η; eta; вязкость; в'язкість",
    "rotor_speed": "rpm; speed; n",
    "dial": "dial reading; reading; deflection; θ; theta",
    "shear_rate": "rate; γ̇; γ; gamma dot; скорость сдвига; швидкість зсуву",
    "shear_stress": "stress; τ; tau; напряжение сдвига; напруження зсуву",
    "re": "reynolds; reynolds number",
    "lambda": "λ; friction factor",
}

# Words whose meaning only a unit settles. Each counts when the unit suits just one of its meanings.
_CONCENTRATION = "concentration; solids concentration; solids; solids content; концентрация; концентрація"
WITH_A_UNIT = {
    "diameter": "id; pipe id",
    "length": "l",
    "flow": "q",
    "velocity": "v; speed",
    "pump_speed": "speed",
    "speed_ratio": "speed; pump speed",
    "impeller_diameter": "impeller",
    "roughness": "k; ks; ε",
    "cv": _CONCENTRATION,
    "cw": _CONCENTRATION,
    "throughput": "solids",
    "lining_thickness": "lining; liner",
    "motor_rating": "motor",
    "yield_stress": "yp",
    "plastic_viscosity": "pv",
}
COLUMNS_WITH_A_UNIT = {
    "power": "p; n",
    "speed": "n",
    "start_chainage": "from",
    "end_chainage": "to",
    "retained": "mass; масса; маса",
    "lower_size": "lower; low; min; from; lower limit",
    "upper_size": "upper; high; max; to; upper limit",
    "wall_thickness": "wt; t",
    "size": "mesh; mesh size; is sieve; bs sieve; iso sieve; astm sieve; us sieve",
}

# Words that may stand beside a quantity's name, and leave its meaning as it is.
_OF_THE_LINE = "pipe pipeline line"
_OF_THE_SLURRY = "slurry pulp mixture"
QUALIFIERS = {
    "flow": f"rate volume design total q {_OF_THE_SLURRY}",
    "velocity": f"mean average design operating flow v {_OF_THE_LINE} {_OF_THE_SLURRY}",
    "throughput": "dry solids mass feed rate design total",
    "diameter": f"inner inside internal bore id d {_OF_THE_LINE}",
    "outer_diameter": "pipe od",
    "length": f"total route l {_OF_THE_LINE}",
    "lift": "total net static vertical",
    "fitting_loss": "total sum fitting fittings minor loss losses coefficient coefficients value values factor k",
    "roughness": f"wall absolute equivalent surface k ks ε {_OF_THE_LINE}",
    "wall_thickness": "pipe",
    "pressure_rating": _OF_THE_LINE,
    "outlet_pressure": "required gauge",
    "closure_time": "valve",
    "temperature": f"design operating {_OF_THE_SLURRY}",
    "solids_density": "dry true particle ρ",
    "slurry_density": "ρ",
    "carrier_viscosity": "dynamic μ",
    "cv": "solids concentration content volume delivered slurry cv",
    "cw": "solids concentration content mass slurry cw",
    "particle_size": "median particle grain size solids d50",
    "d85": "particle grain size solids",
    "p80": "particle grain grind size solids product",
    "yield_stress": f"bingham τ0 τy {_OF_THE_SLURRY}",
    "plastic_viscosity": "bingham",
    "critical_velocity": "limit critical",
    "pump_speed": "pump",
    "impeller_diameter": "pump",
    "tip_speed": "impeller",
    "npsh_required": "pump required",
    "tdh": "pump tdh",
    "power": "pump shaft absorbed brake",
}
_OF_A_SIEVE = "sieve screen mesh no size standard series designation equivalent e11 us"
_OF_A_SHARE = "mass volume sample soil material solids dry sieve than size"
_OF_A_CLASS = "size diameter particle grain class channel bin band edge bound boundary limit"
_ALONG_THE_ROUTE = f"route along cumulative {_OF_THE_LINE}"
COLUMN_QUALIFIERS = {
    "flow": "pump water capacity",
    "head": "total dynamic differential pump developed generated manometric delivery bowl clear clean water h tdh",
    "pressure": "total differential pump developed",
    "efficiency": "pump hydraulic water η",
    "power": "required water p p2 pp",
    "electric_power": "motor input power p1",
    "npsh_required": "value values curve",
    "wall_thickness": "nominal wall min",
    "pipe_data": "pipe empty plain end per metre meter foot flow internal inside section cross",
    "in_class": "volume class band size channel",
    **dict.fromkeys(("lower_size", "upper_size", "mid_size"), _OF_A_CLASS),
    "grading_limit": "% passing finer grading min max lower upper spec specification specified limit limits range",
    "speed": "pump shaft n",
    "length": "section segment leg",
    "lift": "section segment leg",
    "pumps": "no booster",
    "size": "sieve screen opening aperture particle grain size diameter nominal class classes d",
    "phi": "size grain particle sieve scale units",
    "mesh": "sieve screen no size",
    "us_mesh": _OF_A_SIEVE,
    "tyler_mesh": _OF_A_SIEVE.removesuffix(" us"),
    "passing": f"cumulative total {_OF_A_SHARE}",
    "retained": f"individual each {_OF_A_SHARE}",
    "cumulative_retained": f"cumulative {_OF_A_SHARE}",
    "cumulative": "mass volume",
    "chainage": f"{_ALONG_THE_ROUTE} station kp ch",
    "station": _ALONG_THE_ROUTE,
    "distance": f"route along measured from start {_OF_THE_LINE}",
    "elevation": f"reduced invert centreline centerline cl level elevation rl z {_OF_THE_LINE}",
    "ground_level": "natural existing surface",
    "position": "coordinate utm",
    "dial": "fann viscometer",
    "rotor_speed": "fann rotor rotational viscometer",
    "shear_rate": "γ γ̇",
    "shear_stress": "τ",
    "viscosity": "shear η",
}

# Other forms of a word, separated by spaces. Those of no word tell nothing.
ABBREVIATIONS = {
    "": "of the by on",
    "mass": "weight wt w/w",
    "volume": "vol volumetric v/v",
    "elevation": "elev elevations",
    "change": "δ delta chg",
    "difference": "diff differential",
    "cumulative": "cum cumul accumulated",
    "retained": "ret",
    "concentration": "conc",
    "solids": "solid",
    "diameter": "dia diam ø",
    "length": "len",
    "distance": "dist",
    "velocity": "vel",
    "viscosity": "visc",
    "density": "dens",
    "pressure": "press",
    "efficiency": "eff effy effic",
    "power": "pwr",
    "hydraulic": "hyd",
    "required": "req reqd",
    "available": "avail",
    "impeller": "imp",
    "coefficient": "coeff coef",
    "thickness": "thk",
    "standard": "std",
    "average": "avg",
    "max": "maximum",
    "min": "minimum",
    "no": "number nr #",
}

CHOICES = {
    "polyethylene": "pe; hdpe; pehd; mdpe; pe80; pe100; полиэтилен; пэ; пнд; поліетилен",
    "polyurethane": "pu; полиуретан; поліуретан",
    "steel": "carbon steel; mild steel; new steel; сталь",
    "water": "h2o; fresh water; clean water; clear water; tap water; вода",
    "sea water": "ocean water; морская вода; морська вода",
    "rubber": "natural rubber; rubber lined; резина; гума",
    "ceramic": "alumina; ceramic lined; керамика; кераміка",
    "basalt": "cast basalt; basalt lined; базальт",
    "positive displacement": "pd; piston; plunger; piston diaphragm; поршневой; поршневий",
    "none": "gravity; no pump; самотек; самоплив",
    "centrifugal": "центробежный; відцентровий",
    "US": "us customary; usc",
    "air": "воздух; повітря",
    "methane": "ch4; метан",
    "carbon dioxide": "co2",
    "nitrogen": "n2; азот",
    "sphere": "spherical; spheres",
    "natural": "sand",
    "herschel-bulkley": "hb",
    "four-component": "4-component; 4cm",
    "durand": "durand-condolios; дюран",
    "kirichko": "киричко; кірічко",
    "kril": "криль",
    "alexandrov": "александров",
    "bingham": "бингам; бінгам",
    "monofractional": "монофракционная; монофракційна",
    "polyfractional": "полифракционная; поліфракційна",
    "colebrook": "colebrook-white",
    "yes": "true; да; так",
    "no": "false; нет; ні",
}

# The words that say whether a pipe is open, and those that answer a heading such as "Active".
_OPEN = "open opened fullyopen normallyopen on active enabled inservice открыт відкритий"
_SHUT = (
    "shut closed close fullyclosed fullyshut normallyclosed off inactive disabled isolated "
    "outofservice закрыт закритий"
)
OPEN_OR_SHUT = dict.fromkeys(_OPEN.split(), True) | dict.fromkeys(_SHUT.split(), False)
YES_OR_NO = {
    **dict.fromkeys(("yes", "y", "true", "да", "так"), True),
    **dict.fromkeys(("no", "n", "false", "нет", "ні"), False),
}

# Labels of rows and columns that are there for the reader. Nothing under a note is ever reported.
NOTES = "note; notes; comment; comments; remark; remarks; примечание; комментарий; примітка; коментар"
ASIDES = (
    "case; case no; case id; case name; case number; id; name; description; "
    "no; nr; number; #; №; № п/п; item; row; index; point; run; tag; label; title; "
    "scenario; option; project; job; date; rev; revision; source; reference; ref; author; status; "
    "вариант; номер; название; наименование; дата; проект; точка; статус; "
    "варіант; назва"
)
# The same, at the head of a column.
TIMES = (
    "time; timestamp; date/time; date time; date & time; date and time; time of day; elapsed time; local time; "
    "time utc; timestamp utc; record; время; час"
)

# Inputs whose names, in a block or a table of cases, are likelier a heading or the label of a remark.
ONLY_IN_PAIRS = frozenset(("rheology", "survey", "units"))

# Headings in a block.
VALUE_HEADINGS = "value; values; значение; значення"
UNIT_HEADINGS = "unit; units; uom; ед изм; единица; единицы; единица измерения; од вим; одиниця; одиниці"

# Words that could mean several inputs, and those inputs.
AMBIGUOUS = {
    "cv or cw": "concentration; solids concentration; solids; solids content; концентрация; концентрація",
    "solids_density, slurry_density or carrier_density": "density; sg; specific gravity; плотность; густина",
    "carrier_viscosity or plastic_viscosity": "viscosity; dynamic viscosity; вязкость; в'язкість",
    "diameter or particle_size": "d; size",
    "flow or pump_exponent": "q",
    "flow or throughput": "capacity; производительность; продуктивність",
    "angle or gradient": "slope; уклон; ухил",
}

# These are easily taken for "diameter".
NOT_THE_BORE = (
    "od; outer diameter; outside diameter; external diameter; dn; nps; nominal diameter; nominal bore; "
    "наружный диаметр; зовнішній діаметр"
)

# An input or output that means another when its unit is of the other's kind.
BY_UNIT = {
    "gradient": ("pressure_gradient",),
    "head": ("pressure", "liquid_head", "tdh"),
    "tdh": ("pressure",),
    "pump_head": ("pump_tdh",),
    "pipe_head": ("pipe_tdh",),
    "retained": ("mass_retained",),
    "cumulative_retained": ("cumulative_mass_retained",),
    "passing": ("mass_passing",),
}

# What stands for a size in the last row of a sieve table.
PAN = (
    "pan",
    "bottompan",
    "sievepan",
    "basepan",
    "receiverpan",
    "receiver",
    "base",
    "bottom",
    "fines",
    "undersize",
    "поддон",
    "дно",
    "піддон",
)
# What names a row that only sums others.
TOTALS = (
    *("total", "totals", "subtotal", "sub-total", "grand total", "sum", "σ", "∑"),
    *("total mass", "total weight", "total dry mass", "total dry weight", "total sample"),
    *("итого", "всего", "сумма", "разом", "усього", "всього", "сума"),
)
