"""The current user's registry: Excel's list of add-ins, and where the add-in finds Python."""

import importlib
import re
import struct
from contextlib import suppress
from itertools import count
from pathlib import Path, PureWindowsPath
from types import ModuleType

from hydroxl.hosts import HostError
from hydroxl.hosts.excel.settings import Settings

# Where VBA's GetSetting reads, as Settings.bas calls it.
_APPLICATION_KEY = r"Software\VB and VBA Program Settings\hydroxl"
_PYTHON_KEY = rf"{_APPLICATION_KEY}\Python"
_PATH_NAMES = ("Interpreter", "LibraryFolder")


class AddinList:
    """The values OPEN, OPEN1, OPEN2... which end at the first gap. Raises HostError where there is no Excel."""

    def __init__(self) -> None:
        try:
            self._winreg = importlib.import_module("winreg")
        except ImportError:
            raise HostError(
                "The Excel add-in needs Windows. Here use --libreoffice, or xlwings Lite in Excel for Mac."
            ) from None
        self.office_version = self._excel_version()
        self._options = rf"Software\Microsoft\Office\{self.office_version}.0\Excel\Options"

    def loads(self, addin: Path) -> bool:
        entries = self._entries()
        return any(_is_entry_for(addin, entries[slot]) for slot in range(_first_gap(entries)))

    def namesake(self, addin: Path) -> str | None:
        """Another file of this name in the list. Excel cannot open both."""
        for entry in self._entries().values():
            if _file_in(entry).name.lower() == addin.name.lower() and not _is_entry_for(addin, entry):
                return str(_file_in(entry))
        return None

    def add(self, addin: Path) -> None:
        if not self.loads(addin):
            self.remove(addin)  # it may be stranded behind a gap
            self._write(_first_gap(self._entries()), f'"{addin}"')

    def remove(self, addin: Path) -> bool:
        """Moves the entries that follow down a place, since a gap would unload them."""
        slots = [slot for slot, entry in self._entries().items() if _is_entry_for(addin, entry)]
        for slot in sorted(slots, reverse=True):
            entries = self._entries()
            while slot + 1 in entries:
                self._write(slot, entries[slot + 1])
                slot += 1
            self._write(slot, None)
        return bool(slots)

    def _excel_version(self) -> str:
        try:
            program: str = self._winreg.QueryValue(
                self._winreg.HKEY_CLASSES_ROOT, r"Excel.Application\CurVer"
            )
            return program.rpartition(".")[2]
        except OSError:
            # Not every installation of Office 16 (2016 to 365) shows its classes to other programs.
            if self._values(r"Software\Microsoft\Office\16.0\Excel\Options"):
                return "16"
        raise HostError("Excel was not found. Install it and start it once, or use --libreoffice.")

    def _entries(self) -> dict[int, str]:
        return {
            int(match[1] or 0): str(value)
            for name, value in self._values(self._options).items()
            if (match := re.fullmatch(r"OPEN([1-9]\d*)?", name, re.IGNORECASE))
        }

    def _values(self, path: str) -> dict[str, object]:
        return values_in(self._winreg, self._winreg.HKEY_CURRENT_USER, path)

    def _write(self, slot: int, entry: str | None) -> None:
        winreg = self._winreg
        name = f"OPEN{slot or ''}"
        try:
            with winreg.OpenKey(winreg.HKEY_CURRENT_USER, self._options, 0, winreg.KEY_SET_VALUE) as key:
                if entry is None:
                    winreg.DeleteValue(key, name)
                else:
                    winreg.SetValueEx(key, name, 0, winreg.REG_SZ, entry)
        except FileNotFoundError:
            raise HostError("Excel has not run for this user yet. Start it once, then close it.") from None
        except OSError as error:
            raise HostError(
                f"Could not change Excel's list of add-ins: {error.strerror}. "
                "Tick or untick hydroxl under File > Options > Add-ins > Go."
            ) from error


def store_paths(settings: Settings) -> None:
    winreg = importlib.import_module("winreg")
    try:
        with winreg.CreateKeyEx(winreg.HKEY_CURRENT_USER, _PYTHON_KEY, 0, winreg.KEY_SET_VALUE) as key:
            for name, path in zip(_PATH_NAMES, (settings.interpreter, settings.library_folder), strict=True):
                winreg.SetValueEx(key, name, 0, winreg.REG_SZ, _in_ascii(path))
    except OSError as error:
        raise HostError(rf"Could not write HKEY_CURRENT_USER\{_PYTHON_KEY}: {error.strerror}.") from error


def stored_paths() -> list[str]:
    """The interpreter and the folder of xlwings' libraries. One that is not stored is empty."""
    winreg = importlib.import_module("winreg")
    stored = values_in(winreg, winreg.HKEY_CURRENT_USER, _PYTHON_KEY)
    return [_from_ascii(str(stored.get(name, ""))) for name in _PATH_NAMES]


def forget_paths() -> None:
    winreg = importlib.import_module("winreg")
    for path in (_PYTHON_KEY, _APPLICATION_KEY):
        try:
            with suppress(FileNotFoundError):
                winreg.DeleteKey(winreg.HKEY_CURRENT_USER, path)
        except OSError as error:
            raise HostError(rf"Could not remove HKEY_CURRENT_USER\{path}: {error.strerror}.") from error


def _in_ascii(path: str) -> str:
    """As Settings.bas reads it. Windows allows no | in a path."""
    units = struct.iter_unpack("<H", path.encode("utf-16-le"))
    return "".join(chr(unit) if unit < 128 else f"|{unit:05}" for (unit,) in units)


def _from_ascii(stored: str) -> str:
    units = re.sub(r"\|(\d{5})", lambda unit: chr(int(unit[1])), stored)
    return units.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def values_in(winreg: ModuleType, root: object, path: str, view: int = 0) -> dict[str, object]:
    try:
        with winreg.OpenKey(root, path, 0, winreg.KEY_READ | view) as key:
            return dict(winreg.EnumValue(key, n)[:2] for n in range(winreg.QueryInfoKey(key)[1]))
    except FileNotFoundError:
        return {}


def _first_gap(entries: dict[int, str]) -> int:
    return next(slot for slot in count() if slot not in entries)


def _file_in(entry: str) -> PureWindowsPath:
    """An entry is a file name, usually in quotes, after switches such as /R."""
    return PureWindowsPath(re.sub(r"^(\s*/\w\s)*", "", entry).strip().strip('"'))


def _is_entry_for(addin: Path, entry: str) -> bool:
    # Excel shortens the entry for a file in the user's AddIns folder to its name.
    return _file_in(entry) in (PureWindowsPath(addin), PureWindowsPath(addin.name))
