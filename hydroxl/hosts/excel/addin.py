"""The file hydroxl.xlam, which is the same for every user of one release of hydroxl and of xlwings.

It holds none of xlwings' own VBA, which lets the active workbook choose the interpreter and the import
path, and offers RunPython to every formula. It calls the same DLL and the same COM server.
"""

import re
import zipfile
from collections.abc import Mapping
from importlib import metadata
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from hydroxl.functions.declaration import Function
from hydroxl.hosts import HostError
from hydroxl.hosts.excel.source import modules

FILE_NAME = "hydroxl.xlam"


def build(folder: Path) -> Path:
    """Writes the add-in, on any system."""
    from hydroxl.functions import FUNCTIONS

    save(folder / FILE_NAME, packed(FUNCTIONS, metadata.version("xlwings")))
    return folder / FILE_NAME


def save(target: Path, content: bytes) -> None:
    """Replaces `target` in one step."""
    # Not made in a scratch folder and moved: on Windows it would keep that folder's narrow permissions.
    partial = target.with_suffix(".partial")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_bytes(content)
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        mend = "Close Excel if it is open, and check that the folder can be written to."
        raise HostError(f"Could not write {target}: {error.strerror}. {mend}") from error


def packed(functions: Mapping[str, Function], xlwings_version: str) -> bytes:
    from pyopenvba import ExcelFile, VBAModuleKind

    with TemporaryDirectory() as scratch, ExcelFile.create_new(Path(scratch, FILE_NAME)) as addin:
        project = addin.vba_project()
        project.delete_module("Module1")
        for file_name, source in modules(functions, xlwings_version).items():
            name, extension = file_name.split(".")
            if name in addin.module_names():
                addin.set_module(name, source)
            else:
                kind = VBAModuleKind.other if extension == "cls" else VBAModuleKind.standard
                project.add_module(name, source, kind=kind)
        addin.save(Path(scratch, "filled.xlam"))
        return _repacked(Path(scratch, "filled.xlam"))


def _repacked(path: Path) -> bytes:
    """With no trace of the clock, the system or its compressor."""
    content = BytesIO()
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(content, "w") as new:
        for name in old.namelist():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            new.writestr(entry, old.read(name))
    return content.getvalue()


def read_modules(path: Path) -> dict[str, str]:
    """Source by module name, without the attribute lines that VBA puts in front."""
    from pyopenvba import ExcelFile

    with ExcelFile(path) as addin:
        sources = {name: addin.get_module(name).splitlines(keepends=True) for name in addin.module_names()}
    return {
        name: "".join(line for line in lines if not line.startswith("Attribute "))
        for name, lines in sources.items()
    }


def is_signed(path: Path) -> bool:
    """Whether its macros carry a signature. Only Excel can say whether that is valid and trusted."""
    from pyopenvba import ExcelFile

    with ExcelFile(path) as addin:
        return bool(addin.vba_signature().present)


def file_problem(path: Path, xlwings_version: str) -> str | None:
    """Why a file is not the add-in that this installation would build."""
    from pyopenvba.exceptions import PyOpenVBAError

    from hydroxl.functions import FUNCTIONS

    try:
        sources = read_modules(path)
    except (OSError, ValueError, zipfile.BadZipFile, PyOpenVBAError):
        sources = {}
    built_for = re.search(r'"xlwings64-(.+?)\.dll"', sources.get("PythonServer", ""))
    if built_for is None:
        return f"{path} is damaged, or was not built by hydroxl."
    if built_for[1] != xlwings_version:
        return f"{path} was built for xlwings {built_for[1]}, but {xlwings_version} is installed."
    if _code(sources) != _code(modules(FUNCTIONS, xlwings_version)):
        return f"{path} was built by another version of hydroxl, or its macros have been changed."
    return None


def _code(sources: Mapping[str, str]) -> dict[str, list[list[str]]]:
    """The words of each line of each module. VBA's editor changes case and spacing when it saves, as to sign."""
    return {
        Path(name).stem: [line.split() for line in source.lower().splitlines() if line.strip()]
        for name, source in sources.items()
        if source.strip()
    }
