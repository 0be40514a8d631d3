"""Puts the add-in where Excel loads it for the current user, and takes it away again."""

import os
import subprocess
import sys
from pathlib import Path

from hydroxl.hosts import HostError
from hydroxl.hosts.excel.addin import FILE_NAME, build, file_problem, is_signed, save
from hydroxl.hosts.excel.policy import WAYS_ROUND, defender_obstacles, office_obstacles
from hydroxl.hosts.excel.registry import AddinList, forget_paths, store_paths
from hydroxl.hosts.excel.settings import SERVER_ARGUMENTS, Settings, current_settings

UNTICK = "Untick it in Excel under File > Options > Add-ins > Go, and close Excel."
_START_SECONDS = 120  # as long as xlwings' DLL waits


def installed_path() -> Path:
    roaming = os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming"
    return Path(roaming, "Microsoft", "AddIns", FILE_NAME)


def install(signed_copy: Path | None = None) -> list[str]:
    addins, target, settings = AddinList(), installed_path(), current_settings()
    if "PythonSoftwareFoundation.Python." in sys.base_prefix:
        raise HostError(
            "Excel cannot see what Python from the Microsoft Store writes. Use Python from python.org."
        )
    if namesake := addins.namesake(target):
        raise HostError(f"Excel already loads another add-in of this name, {namesake}. {UNTICK}")
    if problem := start_problem(settings):
        raise HostError(f"{problem} Install hydroxl again with pip.")
    is_new = not target.exists()
    if signed_copy:
        _require_signed(signed_copy, settings)
        save(target, signed_copy.read_bytes())
    elif is_new or file_problem(target, settings.xlwings_version) or not is_signed(target):
        build(target.parent)  # a signed copy that is still current stays
    try:
        store_paths(settings)
        addins.add(target)
    except HostError:
        if is_new:
            target.unlink()
            forget_paths()
        raise
    findings = [
        *office_obstacles(addins.office_version, signed=is_signed(target)),
        *defender_obstacles(target, settings.interpreter),
    ]
    blocked = any(finding.mend for finding in findings)
    return [
        f"Installed {target}, which runs {settings.interpreter}.",
        *(" ".join(finding).strip() for finding in findings),
        f"Until that is done, expect #NAME? in Excel. {WAYS_ROUND}"
        if blocked
        else "Restart Excel and type =HT_ in a cell.",
    ]


def _require_signed(copy: Path, settings: Settings) -> None:
    problem = file_problem(copy, settings.xlwings_version)
    if problem or not is_signed(copy):
        raise HostError(
            f"{problem or f'The macros in {copy} are not signed.'} "
            'Ask your administrator to sign the file that "hydroxl install --build-only DIR" writes on this PC.'
        )


def uninstall() -> list[str]:
    addins, target = AddinList(), installed_path()
    existed = target.exists()
    try:
        target.unlink(missing_ok=True)
    except OSError as error:
        raise HostError(f"Could not remove {target}: {error.strerror}. Close Excel first.") from error
    forget_paths()
    if addins.remove(target) or existed:
        return [f"Removed {target} from Excel."]
    return ["The Excel add-in was not installed."]


def start_problem(settings: Settings) -> str | None:
    """Why the add-in would fail to start Python, found by starting it the same way."""
    for library in settings.libraries:
        if not library.exists():
            return f"xlwings' library {library} is missing."
    command = [settings.interpreter, *SERVER_ARGUMENTS]
    try:
        run = subprocess.run(
            command, capture_output=True, text=True, errors="replace", timeout=_START_SECONDS
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        return f"Python does not start for Excel: {error}."
    if run.returncode == 0:
        return None
    reason = run.stderr.strip().rpartition("\n")[2] or f"exit code {run.returncode}"
    return f"Python does not start for Excel: {reason.rstrip('.')}."
