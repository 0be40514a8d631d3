"""The add-in's VBA: the fixed modules in vba/, and those written from the declarations."""

import re
import struct
from collections.abc import Iterable, Mapping
from importlib.resources import files

from hydroxl.functions.declaration import CATEGORY, Argument, Function
from hydroxl.hosts.excel.errors import ERROR_NUMBERS, TEXT_MARK
from hydroxl.hosts.excel.names import vba_name
from hydroxl.hosts.excel.policy import CHILD_PROCESS_RULE, WAYS_ROUND
from hydroxl.hosts.excel.settings import SERVER_ARGUMENTS

_LONGEST_HELP = 255  # MacroOptions refuses more
_PIECES_IN_A_LINE = 12  # with at most 60 characters each, well inside VBA's 1,023 for a line
_FIXED_MODULES = (
    "ThisWorkbook.cls", "PythonServer.cls", "Calls.bas", "Percents.bas", "Relinking.bas", "Settings.bas",
)  # fmt: skip
_PRIVATE_MODULE = ("Option Explicit", "Option Private Module")


def modules(functions: Mapping[str, Function], xlwings_version: str) -> dict[str, str]:
    """Source by file name. It is all ASCII, so that every Windows code page reads it alike."""
    folder = files("hydroxl.hosts.excel") / "vba"
    sources = {
        name: (folder / name).read_text("ascii").replace("{xlwings_version}", xlwings_version)
        for name in _FIXED_MODULES
    }
    generated = {
        "Functions.bas": _wrappers(functions.values()),
        "Wizard.bas": _wizard(functions.values()),
        "ErrorValues.bas": _error_values(),
        "Starting.bas": _starting(),
    }
    sources |= {name: "\n".join(lines) + "\n" for name, lines in generated.items()}
    return {name: source.replace("\n", "\r\n") for name, source in sources.items()}


def _wrappers(functions: Iterable[Function]) -> list[str]:
    lines = ["Option Explicit"]
    for function in functions:
        parameters = ", ".join(map(_parameter, function.arguments))
        leading = ", ".join(vba_name(each.name) for each in function.arguments if not each.variadic)
        lines += ["", f"Public Function {function.name}({parameters}) As Variant"]
        rest = "Array()"
        if function.arguments and function.arguments[-1].variadic:
            rest = "allTheRest"  # VBA does not let a ParamArray itself be passed on
            lines += [f"    Dim {rest} As Variant", f"    {rest} = {vba_name(function.arguments[-1].name)}"]
        lines += [f'    {function.name} = CallPython("{function.name}", Array({leading}), {rest})']
        lines += ["End Function"]
    return lines


def _parameter(argument: Argument) -> str:
    name = vba_name(argument.name)
    if argument.variadic:
        return f"ParamArray {name}() As Variant"
    return f"Optional {name} As Variant" if argument.optional else f"{name} As Variant"


def _wizard(functions: Iterable[Function]) -> list[str]:
    lines = [*_PRIVATE_MODULE, "", "Public Sub DescribeFunctions()", "    Dim hints() As String"]
    for function in functions:
        options = (
            f"""Macro:="'" & ThisWorkbook.Name & "'!{function.name}", Category:={_literal(CATEGORY)}, """
            f"Description:={_help(function.summary)}"
        )
        lines.append("")
        if function.arguments:
            lines.append(f"    ReDim hints(1 To {len(function.arguments)})")
            lines += [f"    hints({n}) = {_help(each.help)}" for n, each in enumerate(function.arguments, 1)]
            options += ", ArgumentDescriptions:=hints"
        lines.append(f"    Application.MacroOptions {options}")
    return [*lines, "End Sub"]


def _error_values() -> list[str]:
    return [
        *_PRIVATE_MODULE,
        "",
        f"Public Const TEXT_MARK As String = {_literal(TEXT_MARK)}",
        "",
        "Public Function ErrorSpelt(ByVal spelling As String) As Variant",
        "    Select Case spelling",
        *(f'        Case "{error}": ErrorSpelt = CVErr({number})' for error, number in ERROR_NUMBERS.items()),
        "        Case Else: ErrorSpelt = spelling",
        "    End Select",
        "End Function",
    ]


def _starting() -> list[str]:
    # The DLL puts the identifier by which it will find the server in place of $(CLSID).
    arguments = _literal(" ".join((*SERVER_ARGUMENTS, "$(CLSID)")))
    advice = _literal(f'Defender\'s rule "{CHILD_PROCESS_RULE}" is one cause. {WAYS_ROUND}')
    return [
        *_PRIVATE_MODULE,
        "",
        f"Public Const SERVER_ARGUMENTS As String = {arguments}",
        "",
        "Public Function BlockedAdvice() As String",
        f"    BlockedAdvice = {advice}",
        "End Function",
    ]


def _help(text: str) -> str:
    return _literal(text if len(text) <= _LONGEST_HELP else text[: _LONGEST_HELP - 3] + "...")


def _literal(text: str) -> str:
    pieces = []
    for plain, other in re.findall(r"([ -~]{1,60})|(.)", text, re.DOTALL):
        if plain:
            pieces.append('"' + plain.replace('"', '""') + '"')
        else:
            pieces += [f"ChrW({unit})" for (unit,) in struct.iter_unpack("<H", other.encode("utf-16-le"))]
    lines = (" & ".join(pieces[n : n + _PIECES_IN_A_LINE]) for n in range(0, len(pieces), _PIECES_IN_A_LINE))
    return " & _\n        ".join(lines) or '""'
