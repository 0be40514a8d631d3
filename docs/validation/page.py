"""The order of the page, and its summary."""

from docs.markdown import table
from docs.validation import consultant, giw, measured, papers, saltation, side_by_side, textbook, transient
from docs.validation.plots import Parts, Plot

_EVIDENCE = {
    "auto": "the models that it chooses; a consultant's calculated design",
    "monofractional": "the paper's pump fit; its equation solved independently",
    "polyfractional": "its equation solved independently. **Its constant 0.35 is in doubt**",
    "kirichko": "the paper's bounds; the exact laminar law",
    "alexandrov": "the paper's roughness and λ. Its constants are for one ore",
    "kril": "only the other models. **Its default closures are this project's**",
    "durand": "its equation solved independently",
    "wilson": "textbook figures",
    "four-component": "its equations solved independently; GIW's calculated example",
    "wasp": "its equations solved independently. **No worked value was found**",
    "bingham": "exact in laminar flow",
    "herschel-bulkley": "exact in laminar flow",
}
_CRITICAL_EVIDENCE = {
    "auto": "the other models; a consultant's calculated design. **The choice of methods is this project's**",
    "gillies": "the other models. **Its constants are recalled**",
    "wilson-judge": "the other models",
    "durand": "the other models",
    "wilson": "textbook figures",
    "oroskar-turian": "the other models",
    "wasp": "the other models",
    "kril": "the other models, **to which its closures were tuned**",
}


def _summary() -> Parts:
    yield (
        "**No slurry model here has a measured check.** No public measurements of slurry gradient or deposition "
        "velocity were found, for liquids or gases. Measurements check what the models are built on: friction, "
        "settling, water hammer, a pump's derating, and the fits to pump curves and rheograms. For a design that "
        "matters, compare the models and "
        "[calibrate](calibration.md) one against a loop test."
    )
    flow = (
        ["flow", f"`{name}`", "none", _EVIDENCE[name]] for name in side_by_side.SETTLING + side_by_side.PASTES
    )
    critical = (["critical", f"`{name}`", "none", _CRITICAL_EVIDENCE[name]] for name in side_by_side.CRITICAL)
    yield table(["kind", "model", "measured check", "checked against"], [*flow, *critical])


def _parts() -> Parts:
    yield "<!-- Written by `python -m docs.validation`. Change that, not this. -->\n# Validation"
    yield from _summary()
    yield (
        "The industry's formulas were taken at second hand, and some could not be confirmed, Wasp's among them. "
        "[Sources](sources.md) says which."
    )
    yield "`python -m docs.validation` rebuilds this page and its plots, and a test keeps its figures current."
    yield "## Measurements"
    for section in (
        measured.friction,
        measured.settling,
        measured.pumps,
        measured.derating,
        measured.rheograms,
        transient.column_separation,
    ):
        yield from section()
    yield "### Credit"
    yield "The data are not shipped. They come from these GitHub repositories, and are read from `../shared/data`."
    yield measured.SOURCES
    yield "## Textbook figures"
    yield from textbook.wilson()
    yield "## A maker's calculated example"
    yield from giw.example()
    yield "## A consultant's calculated design"
    yield from consultant.design()
    yield "## The papers"
    yield "[Methods](methods.md) explains each correction."
    for section in (
        papers.operating_point,
        papers.paste,
        papers.lined_pipes,
        papers.field_test,
        papers.dense_solids,
    ):
        yield from section()
    yield "## The models side by side"
    for section in (side_by_side.settling_slurries, side_by_side.pastes, saltation.gases):
        yield from section()


def build() -> tuple[str, list[Plot]]:
    parts = list(_parts())
    return "\n\n".join(map(str, parts)) + "\n", [part for part in parts if isinstance(part, Plot)]
