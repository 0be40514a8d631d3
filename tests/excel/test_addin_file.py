"""The built file, as readers other than its writer see it."""

import re
import subprocess
import sys
import warnings
import zipfile
from importlib import metadata
from pathlib import Path

import pytest
from pyvbaanalysis import analyze_office_file

from hydroxl.functions import FUNCTIONS
from hydroxl.hosts import HostError
from hydroxl.hosts.excel import settings as settings_module
from hydroxl.hosts.excel.addin import build, packed, save
from hydroxl.hosts.excel.settings import startable
from hydroxl.hosts.excel.source import modules
from tests.excel.probes import PROBES

ROOT = Path(__file__).parents[2]
EVERY_FUNCTION = {**FUNCTIONS, **PROBES}
XLWINGS = metadata.version("xlwings")


@pytest.fixture(scope="module")
def addin(tmp_path_factory):
    path = tmp_path_factory.mktemp("addin") / "hydroxl.xlam"
    save(path, packed(EVERY_FUNCTION, XLWINGS))
    return path


@pytest.fixture(scope="module")
def sources(addin):
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        from oletools.olevba import VBA_Parser

    reader = VBA_Parser(str(addin))
    found = {Path(name).stem: source for _, _, name, source in reader.extract_macros()}
    reader.close()
    return found


def test_it_is_an_excel_addin(addin):
    with zipfile.ZipFile(addin) as package:
        assert package.testzip() is None
        assert b"application/vnd.ms-excel.addin.macroEnabled.main+xml" in package.read("[Content_Types].xml")
    assert [path.name for path in addin.parent.iterdir()] == ["hydroxl.xlam"]


def test_olevba_reads_back_every_module_and_no_other(sources):
    written = {Path(name).stem: source for name, source in modules(EVERY_FUNCTION, XLWINGS).items()}
    assert set(sources) == {*written, "Sheet1"}
    for name, source in written.items():
        assert re.sub(r"(?m)^Attribute .*\n", "", sources[name]) == source
    assert "{00020819-" in sources["ThisWorkbook"]  # still bound to the workbook, so its events fire


def test_the_linter_finds_nothing(addin):
    found = analyze_office_file(addin)
    assert "Functions" in found
    assert [(module, each.code, each.message) for module in found for each in found[module]] == []


def test_the_source_keeps_within_vbas_limits(sources):
    for source in sources.values():
        assert source.isascii()
        assert max(map(len, source.splitlines())) <= 1023
        assert not re.search(r"( _\r\n.*){25}", source)


def test_formulas_see_the_declared_functions_and_nothing_else(sources):
    visible = [text for text in sources.values() if not re.search("Option Private Module|VB_Base", text)]
    assert re.findall(r"(?m)^(?:\w+ )?(?:Function|Sub) (\w+)", "".join(visible)) == list(EVERY_FUNCTION)
    assert [name for name, source in sources.items() if "Declare " in source] == ["PythonServer"]
    assert "VB_Exposed = False" in sources["PythonServer"]


@pytest.mark.parametrize("word", ["Volatile", "ActiveWorkbook", "GetConfig", "RunPython", "cmd.exe"])
def test_it_is_not_volatile_and_has_none_of_xlwings_configuration(sources, word):
    assert not any(word in source for source in sources.values())


def test_it_declares_the_dll_as_the_installed_xlwings_does(sources):
    def declarations(source):
        pattern = r'PtrSafe Function XLPyDLLActivateAuto Lib "(.+?)" \((.*)\) As (\w+)'
        return [
            (library, re.findall(r"(ByRef|ByVal) \w+ As (\w+)", parameters), result)
            for library, parameters, result in re.findall(pattern, source)
        ]

    theirs = metadata.distribution("xlwings").locate_file("xlwings/xlwings.bas").read_text("latin-1")
    assert len(declarations(theirs)) == 2
    assert declarations(sources["PythonServer"]) == declarations(theirs)


def test_reserved_words_are_not_argument_names(sources):
    assert (
        "HT_AWKWARD(lambda As Variant, Optional type_ As Variant, Optional input_ As" in sources["Functions"]
    )


def test_every_signature_fits_the_function_wizard():
    longest = max(sum(len(each.name) + 2 for each in function.arguments) for function in FUNCTIONS.values())
    assert longest <= 254


def test_every_user_builds_the_same_file(tmp_path):
    elsewhere = (
        "import sys, time, pathlib; from hydroxl.hosts.excel import build; import hydroxl.functions, pyopenvba;"
        "sys.executable = '/another/python'; sys.platform = 'win32'; time.time = lambda: 2e9;"
        "build(pathlib.Path(sys.argv[1]))"
    )
    subprocess.run([sys.executable, "-c", elsewhere, tmp_path / "theirs"], check=True, cwd=ROOT)
    assert (tmp_path / "theirs" / "hydroxl.xlam").read_bytes() == build(tmp_path / "ours").read_bytes()


def test_a_path_that_the_dll_would_mangle_is_shortened_or_refused(monkeypatch):
    assert startable(Path("/My Tools/python.exe")) == Path("/My Tools/python.exe")
    awkward = Path("/a $(b)/python.exe")
    monkeypatch.setattr(settings_module, "_short_path", lambda folder: folder)
    with pytest.raises(HostError, match="plain name"):
        startable(awkward)
    monkeypatch.setattr(settings_module, "_short_path", lambda folder: Path("/AB~1"))
    assert startable(awkward) == Path("/AB~1/python.exe")
