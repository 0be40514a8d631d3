"""What ties the add-in to one Python installation."""

import ctypes
import sys
import sysconfig
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from hydroxl.hosts import HostError

# -E ignores PYTHONPATH, and -P keeps Excel's working folder, often the workbook's, off sys.path.
# -I would do both, but would also hide a `pip install --user`.
SERVER_ARGUMENTS = ("-E", "-P", "-m", "hydroxl.hosts.excel.server")


class Settings(NamedTuple):
    interpreter: str
    library_folder: str  # holds xlwings' DLLs, which have its version in their names
    xlwings_version: str

    @property
    def libraries(self) -> list[Path]:
        return [Path(self.library_folder, f"xlwings{bits}-{self.xlwings_version}.dll") for bits in (32, 64)]


def current_settings() -> Settings:
    xlwings = metadata.distribution("xlwings")
    libraries = [Path(str(file.locate())) for file in xlwings.files or () if file.match("xlwings64-*.dll")]
    folder = libraries[0].resolve().parent if libraries else sysconfig.get_path("data")
    return Settings(str(startable(Path(sys.executable))), str(folder), xlwings.version)


def startable(interpreter: Path) -> Path:
    """A spelling of the path that survives xlwings' DLL, which has no Unicode and expands `$(...)`."""
    if _survives(interpreter):
        return interpreter
    short = _short_path(interpreter.parent) / interpreter.name
    if _survives(short):
        return short
    raise HostError(
        f"xlwings cannot start {interpreter}, because of the characters in its path. "
        "Install hydroxl in a folder with a plain name, such as C:\\hydroxl."
    )


def _survives(path: Path) -> bool:
    text = str(path)
    code_page = "mbcs" if sys.platform == "win32" else "utf-8"
    return "$(" not in text and text.encode(code_page, "replace").decode(code_page) == text


def _short_path(folder: Path) -> Path:
    """The 8.3 name, where the drive keeps one."""
    if sys.platform == "win32":
        buffer = ctypes.create_unicode_buffer(32768)
        if ctypes.windll.kernel32.GetShortPathNameW(str(folder), buffer, len(buffer)):
            return Path(buffer.value)
    return folder
