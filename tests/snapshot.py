"""Values, verdicts and statuses of seeded designs, to show all that a change to the solvers or checks has moved.

python -m tests.snapshot before.json            # in a checkout of the old code
python -m tests.snapshot after.json before.json # prints each kind of difference, with one example
"""

import json
import math
import re
import sys
from collections import defaultdict
from pathlib import Path

import hydroxl
from tests.seeded import as_branches, design

_OF_ANY = "flow head max_pressure min_pressure shut_in_pressure peak_pressure velocity_ratio motor_power npsh_available"


def results(seed):
    case, flow = design(seed)
    found = {}
    asked = {
        "head": (
            hydroxl.system_head(**case | {"flow": flow}),
            f"{_OF_ANY} slack_length required_back_pressure",
        ),
        "point": (hydroxl.operating_point(**case), f"{_OF_ANY} unstable_flow surge_pressure"),
        "check": (hydroxl.design_check(**case), "verdict fingerprint"),
        "stated": (hydroxl.design_check(**case | {"flow": 0.8 * flow}), "verdict"),
        "bore": (hydroxl.pipe_diameter(**case | {"flow": flow, "velocity_ratio": 1.3}), "diameter pipe"),
    }
    if "sections" in case:
        asked["network"] = hydroxl.network(**as_branches(case)), f"{_OF_ANY} verdict"
    for function, (result, names) in asked.items():
        found |= {f"{function}.{name}": getattr(result, name) for name in (*names.split(), "status")}
    if found["check.verdict"]:
        for row in asked["check"][0].table():
            found |= {f"{row['check']}.{part}": row[part] for part in ("value", "limit", "verdict")}
    return {name: value.item() if hasattr(value, "item") else value for name, value in found.items()}


def differences(name, before, after):
    if name.endswith("status"):
        old, new = (
            {re.sub(r"-?\d[\d.e+-]*", "#", part) for part in re.split(r"; |: ", each)}
            for each in (before, after)
        )
        return [
            f"{name} {sign} {part}" for sign, parts in (("-", old - new), ("+", new - old)) for part in parts
        ]
    if isinstance(before, float) and isinstance(after, float):
        is_same = math.isclose(before, after, rel_tol=1e-8, abs_tol=1e-5) or (
            math.isnan(before) and math.isnan(after)
        )
        return (
            []
            if is_same
            else [f"{name} {'rises' if after > before else 'falls' if after < before else 'NaN'}"]
        )
    shown = (each if isinstance(each, str) else type(each).__name__ for each in (before, after))
    return [] if before == after else [f"{name} {' to '.join(shown)}"]


def main(path, earlier=None):
    snapshot = [results(seed) for seed in range(200)]
    Path(path).write_text(json.dumps(snapshot))
    seeds = defaultdict(list)
    for seed, before in enumerate(json.loads(Path(earlier).read_text())[: len(snapshot)] if earlier else ()):
        for name in before.keys() & snapshot[seed].keys():
            for difference in differences(name, before[name], snapshot[seed][name]):
                seeds[difference].append(seed)
    for difference, found in sorted(seeds.items()):
        print(f"{len(found):4} times, as in seed {found[0]:3}: {difference}")


if __name__ == "__main__":
    main(*sys.argv[1:])
