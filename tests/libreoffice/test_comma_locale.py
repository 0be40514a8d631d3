"""The shipped workbooks where the decimal mark is a comma. doctor would condemn an Excel that differed."""

from hydroxl.hosts.libreoffice import extension
from hydroxl.hosts.libreoffice.conversion import private_profile
from hydroxl.hosts.libreoffice.office import run
from hydroxl.hosts.templates import find_templates
from tests.headless.books import stored, write_book
from tests.workbooks.books import differences


def test_the_shipped_workbooks_give_the_same_values_in_german(office, tmp_path, monkeypatch):
    monkeypatch.setenv("LC_ALL", "de_DE.UTF-8")
    probe = write_book(tmp_path / "probe.xlsx", {"A1": '=HT_LAMBDA(1000)&""'})
    shipped = find_templates().values()
    job = ["--headless", "--convert-to", "xlsx", "--outdir", tmp_path / "saved", probe, *shipped]
    run([office.soffice, *private_profile(tmp_path, extension.current_settings()), *job], 600)
    assert stored(tmp_path / "saved" / probe.name) == {"A1": "0,064"}
    found = {path.name: differences(tmp_path / "saved" / path.name, path) for path in shipped}
    assert {name: cells for name, cells in found.items() if cells} == {}
