"""The commands that set up, remove and check the add-ins."""

import importlib
import sys
from pathlib import Path
from typing import Annotated, Protocol, cast

import typer

from hydroxl.cli.terminal import say
from hydroxl.hosts import Diagnosis

Excel = Annotated[bool, typer.Option("--excel", help="Excel for Windows. The default on Windows.")]
LibreOffice = Annotated[bool, typer.Option("--libreoffice", help="LibreOffice Calc. The default elsewhere.")]


class Host(Protocol):
    def install(self) -> list[str]: ...
    def uninstall(self) -> list[str]: ...
    def build(self, folder: Path) -> Path: ...
    def diagnose(self) -> list[Diagnosis]: ...


def install(
    excel: Excel = False,
    libreoffice: LibreOffice = False,
    build_only: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            file_okay=False,
            help="Only write the add-in into DIR, on any system: hydroxl.xlam unless --libreoffice is given.",
        ),
    ] = None,
    signed: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            exists=True,
            dir_okay=False,
            help="Install this copy of hydroxl.xlam, which your administrator has signed, for Excel.",
        ),
    ] = None,
) -> None:
    """Add the HT_ functions to your spreadsheet program."""
    if signed is not None:
        if libreoffice or build_only is not None:
            raise typer.BadParameter("--signed goes with neither --libreoffice nor --build-only")
        from hydroxl.hosts.excel import install as install_in_excel

        for line in install_in_excel(signed):
            say(line)
    elif build_only is None:
        for host in _hosts(excel, libreoffice):
            for line in host.install():
                say(line)
    else:
        for host in _hosts(excel or not libreoffice, libreoffice):
            say(f"Wrote {host.build(build_only)}")


def uninstall(excel: Excel = False, libreoffice: LibreOffice = False) -> None:
    """Remove what install added."""
    for host in _hosts(excel, libreoffice):
        for line in host.uninstall():
            say(line)


def doctor(excel: Excel = False, libreoffice: LibreOffice = False) -> None:
    """Check the add-in, and say how to mend what is wrong."""
    findings = [finding for host in _hosts(excel, libreoffice) for finding in host.diagnose()]
    for finding, mend in findings:
        say(f"{'PROBLEM' if mend else 'ok':8} {finding}")
        if mend:
            say(f"{'':8} {mend}")
    if any(finding.mend for finding in findings):
        raise typer.Exit(1)


def _hosts(excel: bool, libreoffice: bool) -> list[Host]:
    if not excel and not libreoffice:
        excel = sys.platform == "win32"
        libreoffice = not excel
    names = [name for name, wanted in (("excel", excel), ("libreoffice", libreoffice)) if wanted]
    return [cast(Host, importlib.import_module(f"hydroxl.hosts.{name}")) for name in names]
