"""The sign-off checks. A new one is one declaration in any of the modules that are imported here."""

from hydroxl.design.checks import flow, methods, pressures, pumps, stops, transient
from hydroxl.design.checks.declaration import CHECKS
from hydroxl.lines.solved import SolvedLine


def warn_of_shared_limits(solved: SolvedLine) -> None:
    """For a function that gives no verdict."""
    for check in CHECKS.values():
        if check.is_shared:
            check.outcome(solved)


__all__ = ["CHECKS", "flow", "methods", "pressures", "pumps", "stops", "transient", "warn_of_shared_limits"]
