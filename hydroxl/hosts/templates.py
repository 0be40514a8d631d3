"""Where the shipped design workbooks are."""

from pathlib import Path

from hydroxl.hosts import HostError

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the workbooks inside the package; a checkout has them beside it.
FOLDERS = (_PACKAGE / "workbooks", _PACKAGE.parent / "workbooks")

# Listed, because a recalculated copy or a lock file may lie beside them in a checkout.
TEMPLATES = (
    "settling-line",
    "thickened-tailings",
    "cyclone-feed",
    "concentrate-line",
    "gravity-backfill",
    "spigots",
    "paste-line",
    "pipe-options",
    "field-test",
    "dense-solids",
    "sign-off",
    "hand-check",
    "tailings-life",
)
NEED_COOLPROP = ("dense-solids",)


def find_templates() -> dict[str, Path]:
    for folder in FOLDERS:
        if found := {name: path for name in TEMPLATES if (path := folder / f"{name}.xlsx").is_file()}:
            return found
    raise HostError("this installation has no workbooks: install hydroxl again")
