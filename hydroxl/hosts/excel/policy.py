"""The settings of a managed PC that stop the add-in, although Python runs in a terminal."""

import importlib
import re
from pathlib import Path

from hydroxl.hosts import Diagnosis
from hydroxl.hosts.excel.registry import values_in

CHILD_PROCESS_RULE = "Block all Office applications from creating child processes"
WAYS_ROUND = (
    'These need no process started by Excel: xlwings Lite; "hydroxl recalc" to calculate a saved workbook; '
    '"hydroxl export" for a copy with no HT_ formula; "hydroxl new hand-check" for the papers in plain formulas.'
)

# The first of these that sets a value decides it: cloud policy, Group Policy, then the user's own choice.
_OFFICE_ROOTS = (
    r"Software\Policies\Microsoft\Cloud\Office",
    r"Software\Policies\Microsoft\Office",
    r"Software\Microsoft\Office",
)
_SIGNATURE_SETTINGS = {
    (r"Excel\Security", "requireaddinsig"): "Require Application Add-ins to be signed by Trusted Publisher",
    (r"Common\Security", "requirealwaysonmacrosig"): (
        "Require trusted publisher signatures for macros that are always loaded"
    ),
}

_RULES = r"Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
_GROUP_POLICY, _LOCAL = rf"SOFTWARE\Policies\Microsoft\{_RULES}", rf"SOFTWARE\Microsoft\{_RULES}"
_INTUNE = r"SOFTWARE\Policies\Microsoft\Windows Defender\Policy Manager"
# Block, and warn, which blocks until the user allows it for a day. The others are off and audit.
_BLOCKING = ("1", "6")


def office_obstacles(office_version: str, *, signed: bool) -> list[Diagnosis]:
    """What keeps Excel from loading the add-in. A finding with no mend is one that its signature should meet."""
    findings = []
    if _is_on(office_version, r"Excel\Security", "disablealladdins"):
        findings.append(
            Diagnosis(
                '"Disable all Application Add-ins" keeps Excel from loading the add-in.',
                "Untick that under File > Options > Trust Center > Add-ins, or ask your administrator.",
            )
        )
    for place, label in _SIGNATURE_SETTINGS.items():
        if not _is_on(office_version, *place):
            continue
        if signed:
            findings.append(
                Diagnosis(f'"{label}" is on. The add-in is signed, and loads if this PC trusts its signer.')
            )
        else:
            findings.append(
                Diagnosis(
                    f'"{label}" keeps Excel from loading the add-in, which is not signed.',
                    "Ask your administrator for a signed copy, and run: hydroxl install --signed FILE",
                )
            )
    return findings


def defender_obstacles(addin: Path, interpreter: str) -> list[Diagnosis]:
    """Defender's rules that are on. Their exclusions are not read, as Windows may hide them."""
    rules = {
        "D4F940AB-401B-4EFC-AADC-AD5F3C50688A": (CHILD_PROCESS_RULE, f"{interpreter} from it"),
        "92E97FA1-2EDF-4476-BDD6-9DD0B4DDDC7B": (
            "Block Win32 API calls from Office macros",
            f"{addin} from it; excluding the interpreter does not help",
        ),
    }
    return [
        Diagnosis(
            f'Defender\'s rule "{name}" ({rule_id}) is on, and stops the add-in unless it has an exclusion.',
            f"Ask your administrator to exclude {exclusion}.",
        )
        for rule_id, (name, exclusion) in rules.items()
        if _blocks(rule_id)
    ]


def _is_on(office_version: str, key: str, name: str) -> bool:
    for root in _OFFICE_ROOTS:
        if (value := _values("HKEY_CURRENT_USER", rf"{root}\{office_version}.0\{key}").get(name)) is not None:
            return str(value) == "1"
    return False


def _blocks(rule_id: str) -> bool:
    """By the first source that sets the rule."""
    for path in (_GROUP_POLICY, _INTUNE, _LOCAL):
        # Intune keeps every rule in one value, as id=mode|id=mode; the others have a value for each.
        settings = "|".join(f"{name}={value}" for name, value in _values("HKEY_LOCAL_MACHINE", path).items())
        if found := re.search(rf'{rule_id}[}}"\s]*=["\s]*(\d+)', settings, re.IGNORECASE):
            return found[1] in _BLOCKING
    return False


def _values(root: str, path: str) -> dict[str, object]:
    """By their names in lower case."""
    winreg = importlib.import_module("winreg")
    try:
        found = values_in(winreg, getattr(winreg, root), path, winreg.KEY_WOW64_64KEY)
    except OSError:  # some keys are for administrators
        return {}
    return {name.lower(): value for name, value in found.items()}
