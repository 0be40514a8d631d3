"""The whole call path short of Excel and COM: the built add-in's VBA in pyOpenVBA's interpreter, then
the add-in's own command line, then xlwings' real CallUDF. `call_through_xlwings` is the way in."""

import pickle
import re
import shlex
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest import mock

from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter import EMPTY, MISSING, VBAArray, VBAErrorValue, VBAObject, method

from hydroxl.cells.values import CellError
from hydroxl.functions import FUNCTIONS
from hydroxl.hosts.excel.addin import packed, read_modules
from hydroxl.hosts.excel.registry import store_paths
from hydroxl.hosts.excel.settings import current_settings
from tests.excel.probes import PROBES
from tests.excel.stand_in_registry import Registry

# From Microsoft's XlCVError enumeration and winerror.h, not from the code under test.
ERRORS = {
    2000: "#NULL!", 2007: "#DIV/0!", 2015: "#VALUE!", 2023: "#REF!", 2029: "#NAME?",
    2036: "#NUM!", 2042: "#N/A", 2045: "#SPILL!", 2050: "#CALC!",
}  # fmt: skip
COM_NA = -2146826246
COM_OMITTED = -2147352572
RPC_SERVER_UNAVAILABLE = -2147023174
E_FAIL = -2147467259

# Takes the place of the Declare statements and the registry, which the interpreter cannot call.
DLL_MODULE = """
Public dll As Object
Public Function GetSetting(ByVal program, ByVal section, ByVal key, ByVal fallback) As String
    GetSetting = dll.Setting(program, section, key, fallback)
End Function
Public Function StrPtr(ByVal content As String) As String
    StrPtr = content
End Function
Public Function LoadLibraryW(ByVal fileName As String) As Long
    LoadLibraryW = dll.LoadLibrary(fileName)
End Function
Public Function XLPyDLLActivateAuto(ByRef result As Variant, ByVal config As String, ByVal mode As Long)
    If dll.Activate(config, mode) Then
        Set result = dll
    Else
        result = "Python process exited before it was possible to create the interface object."
        XLPyDLLActivateAuto = &H80004005
    End If
End Function
"""


def call_through_xlwings(calls):
    """The result of each (function name, arguments), all as cell values and lists of rows."""
    with Excel() as excel:
        return [excel.call(name, *arguments) for name, arguments in calls]


class Dll(VBAObject):
    """xlwings' DLL, and the COM object that it returns, with pywin32's conversions."""

    def __init__(self):
        self.folder = None  # Excel's working folder
        self.process = None
        self.loadable = True
        self.registry = Registry()
        self.libraries, self.commands, self.calls = [], [], []

    @method
    def Setting(self, program, section, name, fallback):
        key = self.registry.keys.get(rf"Software\VB and VBA Program Settings\{program}\{section}", {})
        return key.get(name, fallback).encode("cp1252", "replace").decode("cp1252")

    @method
    def LoadLibrary(self, path):
        self.libraries.append(path)
        return self.loadable

    @method
    def Activate(self, command, mode):
        assert mode == 1
        if self.process and self.process.poll() is None:
            return True
        self.close()
        command = command.encode("utf-16", "surrogatepass").decode("utf-16")  # VBA's strings are UTF-16
        self.commands.append(command)
        words = [word.strip('"') for word in shlex.split(command.replace("$(CLSID)", "{id}"), posix=False)]
        words.insert(words.index("-m"), str(Path(__file__).with_name("windows_python.py")))
        try:
            self.process = subprocess.Popen(
                words, stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=self.folder
            )
            return pickle.load(self.process.stdout) == (True, "{id}")
        except (OSError, EOFError):
            return False

    @method
    def CallUDF(self, *arguments):
        self.calls.append(tuple(map(_to_python, arguments)))
        return _from_python(self.request("CallUDF", *self.calls[-1]))

    def request(self, name, *arguments):
        if self.process.poll() is not None:
            raise VBARuntimeError(RPC_SERVER_UNAVAILABLE, "The RPC server is unavailable.")
        pickle.dump((name, arguments), self.process.stdin)
        self.process.stdin.flush()
        succeeded, result = pickle.load(self.process.stdout)
        if not succeeded:
            raise VBARuntimeError(E_FAIL, result)
        return result

    def close(self):
        if self.process:
            with suppress(ValueError):  # already closed
                self.process.communicate()


class Excel:
    """The add-in, built, read back from its file and loaded beside one empty workbook."""

    def __init__(self, settings=None):
        settings = settings or current_settings()
        with TemporaryDirectory() as folder:
            addin = Path(folder, "hydroxl.xlam")
            addin.write_bytes(packed({**FUNCTIONS, **PROBES}, settings.xlwings_version))
            sources = read_modules(addin)
        self.app = ExcelApplication()
        self.book = self.app.add_workbook()
        self.sheet = self.app.sheet(1)
        self.dll = Dll()
        with mock.patch.dict(sys.modules, winreg=self.dll.registry):
            store_paths(settings)
        self.app.add_module(DLL_MODULE, name="StandIns")
        for name, source in sources.items():
            if name == "ThisWorkbook":  # the interpreter raises no application events, so tests do
                handlers = source.replace("WithEvents ", "").replace("Private Sub", "Public Sub")
                self.app.add_module(handlers, name="Events")
            elif name != "Sheet1":
                kind = "class" if name == "PythonServer" else "standard"
                self.app.add_module(re.sub(r".*Private Declare .*", "", source), name=name, kind=kind)
        self.app.interpreter.initialise()
        self.app.interpreter.module("StandIns").variables["dll"].set(self.dll)
        self._formulas = 0

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.dll.close()

    def call(self, name, *arguments):
        return to_cells(self.app.interpreter.run(name, [to_vba(argument) for argument in arguments]))

    def evaluate(self, expression):
        """A VBA expression, for calls with Range objects or skipped arguments."""
        self._formulas += 1
        name = f"Formula{self._formulas}"
        self.app.add_module(f"Function {name}()\n{name} = {expression}\nEnd Function", name=f"In{name}")
        return self.app.interpreter.run(name)


def to_vba(value):
    if isinstance(value, list):
        items = [to_vba(cell) for column in zip(*value, strict=True) for cell in column]
        return VBAArray([(1, len(value)), (1, len(value[0]))], items=items)
    if isinstance(value, CellError):
        return VBAErrorValue(next(number for number, spelling in ERRORS.items() if spelling == value))
    if value is None:
        return EMPTY
    return value if isinstance(value, str | bool) else float(value)


def to_cells(value):
    if isinstance(value, VBAArray):
        return [[to_cells(cell) for cell in row] for row in _rows(value)]
    if isinstance(value, VBAErrorValue):
        return CellError(ERRORS[value.number])
    return None if value is EMPTY else value


def _rows(array):
    height = array.bounds[0][1] - array.bounds[0][0] + 1
    return [array.items[row::height] for row in range(height)]


def _to_python(value):
    if isinstance(value, VBAArray):
        if value.dimensions == 1:
            return tuple(map(_to_python, value.items))
        return tuple(tuple(map(_to_python, row)) for row in _rows(value))
    if isinstance(value, VBAErrorValue):
        return COM_NA - 2042 + value.number
    if value is MISSING:
        return COM_OMITTED
    if value is EMPTY:
        return None
    assert not isinstance(value, VBAObject), "an object would cost Python a call back into Excel"
    return int(value) if isinstance(value, int) and not isinstance(value, bool) else value


def _from_python(value):
    """pywin32 makes zero-based arrays, of one dimension from a flat list."""
    if not isinstance(value, list):
        assert not isinstance(value, CellError | tuple), "pywin32 has no such type, or takes it for ByRef"
        return EMPTY if value is None else value
    if not isinstance(value[0], list):
        return VBAArray([(0, len(value) - 1)], items=list(map(_from_python, value)))
    items = [_from_python(cell) for column in zip(*value, strict=True) for cell in column]
    return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=items)
