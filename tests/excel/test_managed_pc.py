"""install and doctor under the policies of Microsoft's security baselines, and with a signed copy."""

import pytest
from pyopenvba import ExcelFile

from hydroxl.hosts import Diagnosis, HostError
from hydroxl.hosts.excel import build, diagnose, install
from hydroxl.hosts.excel.installation import installed_path
from tests.excel.test_commands import run
from tests.headless.books import read_parts, write_parts

CLOUD, GROUP, OWN = (
    rf"Software\{root}\Office\16.0\Excel\Security"
    for root in (r"Policies\Microsoft\Cloud", r"Policies\Microsoft", "Microsoft")
)
EVERY_PROGRAM = r"Software\Policies\Microsoft\Office\16.0\Common\Security"
DEFENDER = r"SOFTWARE\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
CHILD_PROCESSES, WIN32_CALLS = "D4F940AB-401B-4EFC-AADC-AD5F3C50688A", "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b"
AGREEMENT = Diagnosis("Excel and the core agree.")
PROMISE = "Restart Excel and type"


def with_signature(path):
    """The parts in which Office keeps a signature. What they hold is Excel's to judge."""
    kind = "http://schemas.microsoft.com/office/2006/relationships/vbaProjectSignature"
    relationships = (
        '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
        f'<Relationship Id="rId1" Type="{kind}" Target="vbaProjectSignature.bin"/></Relationships>'
    )
    parts = {"xl/_rels/vbaProject.bin.rels": relationships, "xl/vbaProjectSignature.bin": b"signature"}
    return write_parts(path, read_parts(path) | parts)


def with_macros_edited(path, module, edit):
    with ExcelFile(path) as addin:
        addin.set_module(module, edit(addin.get_module(module)))
        addin.save()
    return path


def doctors_problems(monkeypatch, excel_finds=AGREEMENT):
    monkeypatch.setattr("hydroxl.hosts.excel.comparison.compare_shipped_workbooks", lambda _: [excel_finds])
    return " ".join(" ".join(each) for each in diagnose() if each.mend)


@pytest.mark.parametrize(
    ("keys", "obstacle"),
    [
        ({}, None),
        ({GROUP: {"requireaddinsig": 1}}, "Add-ins to be signed"),
        ({CLOUD: {"requireaddinsig": 1}, GROUP: {"requireaddinsig": 0}}, "Add-ins to be signed"),
        ({CLOUD: {"vbawarnings": 3}, OWN: {"RequireAddinSig": 1}}, "Add-ins to be signed"),
        ({CLOUD: {"requireaddinsig": 0}, OWN: {"RequireAddinSig": 1}}, None),
        ({EVERY_PROGRAM: {"requirealwaysonmacrosig": 1}}, "macros that are always loaded"),
        ({OWN: {"DisableAllAddins": 1}}, "Disable all Application Add-ins"),
    ],
)
def test_install_promises_nothing_that_office_forbids(registry, monkeypatch, keys, obstacle):
    registry.keys |= keys
    said, problems = " ".join(install()), doctors_problems(monkeypatch)
    assert (PROMISE in said, bool(problems)) == (not obstacle, bool(obstacle))
    assert not obstacle or (obstacle in said and obstacle in problems)


def test_each_of_defenders_rules_is_named_with_the_file_to_exclude(registry, settings, monkeypatch):
    registry.machine_keys = {DEFENDER: {CHILD_PROCESSES: "1", WIN32_CALLS: "1"}}
    _, children, calls, last = install()
    assert "child processes" in children and f"exclude {settings.interpreter} " in children
    assert "Win32 API calls" in calls and f"exclude {installed_path()} " in calls
    assert PROMISE not in last and "xlwings Lite" in last
    assert calls in doctors_problems(monkeypatch, Diagnosis("A3 is #NAME?.", "It did not run."))


def test_a_signed_copy_is_installed_whole_meets_the_policy_and_is_kept(registry, tmp_path, monkeypatch):
    registry.keys[CLOUD] = {"requireaddinsig": 1}
    recased = with_macros_edited(
        build(tmp_path), "Relinking", lambda code: code.replace("sheet As", "Sheet As")
    )
    signed = with_signature(recased).rename(tmp_path / "from IT.xlam")
    outcome = run("install", "--signed", signed)
    assert PROMISE in outcome.output and "trusts its signer" in outcome.output
    assert doctors_problems(monkeypatch) == ""
    install()
    assert installed_path().read_bytes() == signed.read_bytes()


@pytest.mark.parametrize(
    ("module", "old", "new", "message"),
    [
        ("Starting", "-E -P ", "", "macros have been changed"),
        ("Sheet1", "Attribute VB_Customizable = True", "Sub Added()\r\nEnd Sub", "macros have been changed"),
        ("PythonServer", "xlwings64-", "xlwings64-9", "built for xlwings 9"),
    ],
)
def test_a_signed_copy_of_anything_else_is_refused(registry, tmp_path, module, old, new, message):
    other = with_macros_edited(build(tmp_path), module, lambda code: code.replace(old, new))
    with pytest.raises(HostError, match=message):
        install(with_signature(other))
    assert not installed_path().exists()


def test_a_copy_that_is_unsigned_or_no_addin_is_refused(registry, tmp_path):
    with pytest.raises(HostError, match="are not signed"):
        install(build(tmp_path))
    for name in ("notes.txt", "notes.xlam"):
        (tmp_path / name).write_text("not an add-in")
        with pytest.raises(HostError, match="is damaged"):
            install(tmp_path / name)


def test_a_signed_copy_is_for_excel_alone(tmp_path):
    assert run("install", "--libreoffice", "--signed", build(tmp_path)).exit_code == 2
