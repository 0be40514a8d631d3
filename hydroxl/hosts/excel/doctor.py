"""What stands between this installation and a working formula in Excel, and the mend."""

import os
from pathlib import Path

from hydroxl.hosts import Diagnosis, HostError
from hydroxl.hosts.excel.addin import file_problem, is_signed
from hydroxl.hosts.excel.installation import UNTICK, installed_path, start_problem
from hydroxl.hosts.excel.policy import WAYS_ROUND, defender_obstacles, office_obstacles
from hydroxl.hosts.excel.registry import AddinList, stored_paths
from hydroxl.hosts.excel.settings import Settings, current_settings

_REINSTALL = "Close Excel and run: hydroxl install --excel"
_NOT_PROVED = (
    "That Excel was started by automation, which enables all macros, so a normal start is not proved. "
    "To prove it, open Excel and type =HT_LAMBDA(1000): it should give 0.064."
)


def diagnose() -> list[Diagnosis]:
    try:
        addins = AddinList()
    except HostError as error:
        finding, _, mend = str(error).partition(". ")
        return [Diagnosis(f"{finding}.", mend)]
    addin, settings = installed_path(), current_settings()
    findings = _installation(addins, addin, settings)
    if _is_sound(findings):
        from hydroxl.hosts.excel.comparison import compare_shipped_workbooks

        findings += compare_shipped_workbooks(addin)
    rules = defender_obstacles(addin, settings.interpreter)
    if not _is_sound(findings):
        return findings + [Diagnosis(finding, f"{mend} {WAYS_ROUND}") for finding, mend in rules]
    excluded = [Diagnosis(f"{rule.finding} The add-in ran, so an exclusion must apply.") for rule in rules]
    return [*findings, *excluded, Diagnosis(_NOT_PROVED)]


def _is_sound(findings: list[Diagnosis]) -> bool:
    return not any(finding.mend for finding in findings)


def _installation(addins: AddinList, addin: Path, settings: Settings) -> list[Diagnosis]:
    if not addin.exists():
        return [Diagnosis(f"The Excel add-in is not installed: there is no {addin}.", _REINSTALL)]
    if addins.loads(addin):
        findings = [Diagnosis(f"{addin} is registered with Excel.")]
    else:
        findings = [Diagnosis(f"{addin} is not registered with Excel.", _REINSTALL)]
    if namesake := addins.namesake(addin):
        findings.append(Diagnosis(f"Excel also loads {namesake}, and cannot open both.", UNTICK))
    if problem := file_problem(addin, settings.xlwings_version):
        return [*findings, Diagnosis(problem, _REINSTALL)]
    return [*findings, *office_obstacles(addins.office_version, signed=is_signed(addin)), _python(settings)]


def _python(current: Settings) -> Diagnosis:
    if mismatch := _mismatch(current):
        return Diagnosis(mismatch, _REINSTALL)
    if problem := start_problem(current):
        return Diagnosis(problem, "Close Excel and install hydroxl and xlwings again with pip.")
    return Diagnosis(f"{current.interpreter} starts, with xlwings {current.xlwings_version}.")


def _mismatch(current: Settings) -> str | None:
    interpreter, library_folder = stored_paths()
    if not interpreter:
        return "No interpreter is registered for the add-in."
    if not Path(interpreter).exists():
        return f"The add-in's interpreter has moved or gone: there is no {interpreter}."
    if os.path.normcase(interpreter) != os.path.normcase(current.interpreter):
        return f"The add-in runs {interpreter}, but this hydroxl runs in {current.interpreter}."
    if os.path.normcase(library_folder) != os.path.normcase(current.library_folder):
        return f"xlwings has moved from {library_folder} to {current.library_folder}."
    return None
