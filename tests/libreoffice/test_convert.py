"""Workbooks recalculated by a real headless office. Most tests read one shared run."""

import http.server
import io
import sys
import threading
import zipfile

import pytest
import xlsxwriter
from matplotlib.image import imsave
from pyopenvba import ExcelFile

from hydroxl.hosts import HostError
from hydroxl.hosts.libreoffice import conversion, convert
from tests.libreoffice import books, probes

CHAIN = 500  # deeper than Calc's recursion limit of 400

# The polyethylene line of Semenenko, Nykyforova and Tatarko's method, solved independently.
LINE = {
    "carrier_density": 1000,
    "carrier_viscosity": 0.001,
    "diameter [mm]": 600,
    "length": 2000,
    "lift": 10,
    "minor_loss_factor": 1.1,
    "solids_density": 2650,
    "cv": 0.1,
    "friction_coefficient": 0.271,
    "friction_exponent": 0.226,
    "pump_shutoff_head": 105.3,
    "pump_coefficient": 9.5,
    "pump_factor": 1,
    "particle_size [mm]": 0.3,
    "critical_velocity": 3,
}
FLOW = pytest.approx(1.5268493586, rel=1e-9)

# Данные!A1:A9 holds: blank, TRUE, 0, 1, #N/A, #DIV/0!, "OK", "FAIL", and TRUE in a number format.
EVERY_KIND = "[None], [True], [0.0], [1.0], [#N/A], [#DIV/0!], ['OK'], ['FAIL'], [True]"
PLAIN = {
    "HT_TYPES(Данные!I1:I3)": "Percent Percent float",
    "HT_ECHO(Данные!A1,Данные!A2,Данные!A3,Данные!A4,Данные!A5)": "[None, True, 0.0, 1.0, #N/A]",
    "HT_ECHO(Kinds)": f"[[{EVERY_KIND}]]",
    "HT_ECHO(Данные!A:A)": f"[[{EVERY_KIND}{', [None]' * (len(LINE) - 9)}]]",
    'HT_ECHO(Three,,TRUE(),{1,2;"a",3},"x,(")': "[3.0, None, True, [[1.0, 2.0], ['a', 3.0]], 'x,(']",
    "HT_ECHO(INDEX(Kinds,1),OFFSET(Данные!A1,1,0))": "[None, True]",
    "HT_ECHO(Cases[#Headers],Cases[b])": "[[['a', 'b']], [[None], [4.0]]]",
    "HT_ECHO(HT_SAME(Данные!A4:A5))": "[[[1.0], [#N/A]]]",
    "HT_SAME(Данные!A6)": "#DIV/0!",
    "SUM(HT_SAME(Данные!D3:D4))": 2600,
    "SUMPRODUCT(HT_SAME({1;2})*{10;100})": 210,
    "SUMPRODUCT(MATCH(HT_SAME({5;6}),{6;5},0))": 3,
    # Operators keep a range whole wherever the function round the call calculates arrays.
    "SUMPRODUCT(HT_SAME(Данные!D3:D4*2))": 5200,
    "SUMPRODUCT(HT_SAME(HT_SAME(1+Данные!D3:D4)-1),{1;10})": 20600,
    "SUMPRODUCT(--(HT_SAME(Cases[a]*2)>1))": 2,
    "LARGE(HT_SAME(Данные!D3:D4*2),2)": 1200,
    "INDEX(HT_SAME(Данные!D3:D4*2),2)": 4000,
    "MATCH(4000,HT_SAME(Данные!D3:D4*2),0)": 2,
    'INDEX(HT_ECHO(Данные!A7:A8&""),1)': "[[['OK'], ['FAIL']]]",
    "SUM(Doubled)": 5200,
    "1+2": 3,
    # Text that comes from the add-in must compare like any other.
    'IF(HT_SAME("OK")="OK",1,2)': 1,
    'AND(HT_SAME("OK")="OK",HT_SAME("a")<>HT_SAME("b"))': True,
    'OR(HT_SAME(Данные!A7:A8)="FAIL")': "#VALUE!",
    'COUNTIF(Arrays!A1:A5,"FAIL")': 1,
    'INDEX(HT_SAME(Line),MATCH("lift",INDEX(HT_SAME(Line),0,1),0),2)': 10,
    # The real functions.
    "HT_LAMBDA(1000)": pytest.approx(0.064),
    'HT_OPPOINT("flow",Line)': FLOW,
    'HT_OPPOINT("flow",Line,"length",4000)': "#N/A",
    'HT_OPPOINT("flow",Line,"diameter",-1)': "#NUM!",
    'HT_OPPOINT("flow",Line,"lfit",1)': "#VALUE!",
    'IFERROR(HT_LAMBDA(-1),"caught")': "caught",
    "HT_LAMBDA(Данные!A1)": "#VALUE!",
    "HT_LAMBDA(Данные!A2)": "#VALUE!",
    'LEFT(HT_WHY("HT_LAMBDA",-1),6)': "Error:",
    'LEFT(HT_OPPOINT("status",Line,"length",Данные!A5),6)': "Error:",
}
PREFIXED = "[1]!HT_SAME(1)+'C:\\Add ins\\hydroxl.xlam'!HT_SAME(2)+_xludf.HT_SAME(3)+_xldudf_HT_SAME(1)"
ARRAYS = {
    "A1:A5": ("HT_SAME(Данные!A4:A8)", [[1], ["#N/A"], ["#DIV/0!"], ["OK"], ["FAIL"]]),
    "B1:C2": (
        'HT_OPPOINT("flow",Line,"length",{2000,4000;-1,"far"})',
        [[FLOW, "#N/A"], ["#NUM!", "#VALUE!"]],
    ),
    "E1:E2": ("IF({0;1},SUM(HT_SAME({1;2;3})),HT_SAME({10;20}))", [[10], [6]]),
    "F1:F1": ('VLOOKUP("lift",HT_SAME(Line),2,0)', [[10]]),
    "H1:H1": ('SUMPRODUCT(--(HT_SAME(Данные!A7:A8)="FAIL"))', [[1]]),
    "G1:G3": ("HT_SAME({1;2})", [[1], [2], ["#N/A"]]),
}


def write_book(path):
    with xlsxwriter.Workbook(path) as book:
        data = book.add_worksheet("Данные")
        data.write_column("A2", [True, 0, 1, "=NA()", "=1/0", "OK", "FAIL"])
        data.write("A9", True, book.add_format({"num_format": "0.00"}))
        data.write_column("I1", [0.12, 1], book.add_format({"num_format": "0.0%"}))
        data.write("I3", 0.5)
        data.write_column("C1", LINE)
        data.write_column("D1", LINE.values())
        columns = [{"header": "a"}, {"header": "b"}]
        data.add_table("F1:G3", {"name": "Cases", "columns": columns, "data": [[1, None], [3, 4]]})
        book.define_name("Kinds", "=Данные!$A$1:$A$9")
        book.define_name("Line", f"=Данные!$C$1:$D${len(LINE)}")
        book.define_name("Three", "=3")
        book.define_name("Doubled", "=HT_SAME(Данные!$D$3:$D$4)*2")
        plain = book.add_worksheet("Plain")
        plain.write_column("A1", [f"={formula}" for formula in PLAIN])
        plain.write_formula("B1", PREFIXED)
        plain.write_formula("B2", "HT_ECHO(_xlfn.ANCHORARRAY(Arrays!E1))&SUM(Spilled)")
        book.define_name("Spilled", "=_xlfn.ANCHORARRAY(Arrays!$E$1)")
        plain.write_formula("B3", 'HT_ECHO(cases,"Cases")&ROWS(Cases)')
        plain.write_column("C1", [*(f"=HT_SAME(C{row + 2})+1" for row in range(CHAIN)), 0])
        arrays = book.add_worksheet("Arrays")
        for area, (formula, _) in ARRAYS.items():
            arrays.write_dynamic_array_formula(area, formula)
    return path


@pytest.fixture(scope="module")
def saved(office, tmp_path_factory):
    """A workbook that has been through LibreOffice twice, so that it is known to survive a save."""
    folder = tmp_path_factory.mktemp("с пробелом ")
    with probes.added(folder):
        convert(write_book(folder / "-book.xlsx"), folder / "once.xlsx")
        convert(folder / "once.xlsx", folder / "twice.xlsx")
    return folder / "twice.xlsx"


@pytest.mark.parametrize(("row", "formula"), list(enumerate(PLAIN, 1)))
def test_plain_formula(saved, row, formula):
    assert books.values(saved, "Plain")[f"A{row}"].value == PLAIN[formula]
    assert books.formula(saved, "Plain", f"A{row}") == f"={formula}"


@pytest.mark.parametrize("area", ARRAYS)
def test_array_formula(saved, area):
    formula, expected = ARRAYS[area]
    cells = books.values(saved, "Arrays")[area]
    assert [[cell.value for cell in row] for row in cells] == expected
    assert all((cell.data_type == "e") == str(cell.value).startswith("#") for row in cells for cell in row)
    assert books.formula(saved, "Arrays", area[:2]) == f"={formula}"


def test_add_in_paths_are_dropped(saved):
    assert books.values(saved, "Plain")["B1"].value == 7
    assert books.formula(saved, "Plain", "B1") == "=HT_SAME(1)+HT_SAME(2)+HT_SAME(3)+HT_SAME(1)"


def test_spill_references_become_ranges(saved):
    assert books.values(saved, "Plain")["B2"].value == "[[[10.0], [6.0]]]16"
    assert books.formula(saved, "Plain", "B2") == "=HT_ECHO(Arrays!$E$1:$E$2)&SUM(Spilled)"


def test_a_bare_table_name_means_its_data(saved):
    assert books.values(saved, "Plain")["B3"].value == "[[[1.0, None], [3.0, 4.0]], 'Cases']2"
    assert books.formula(saved, "Plain", "B3") == '=HT_ECHO(Cases[],"Cases")&ROWS(Cases[])'


def test_a_long_chain_of_calls(saved):
    assert books.values(saved, "Plain")["C1"].value == CHAIN


def test_the_file_keeps_no_trace_of_the_extension(saved):
    assert "org.hydroxl" not in books.all_text(saved).lower()


def one_formula(path, formula):
    with xlsxwriter.Workbook(path) as book:
        book.add_worksheet("S").write_formula("A1", formula)
    return path


def write_linked_book(path, site):
    """A workbook with a formula and a picture that both come from `site`."""
    picture, embedded = io.BytesIO(), io.BytesIO()
    imsave(picture, [[0]], format="png")
    with xlsxwriter.Workbook(embedded) as book:
        sheet = book.add_worksheet("S")
        sheet.write_column("A1", [f'=_xlfn.WEBSERVICE("{site}/text")', "=1+1"])
        sheet.insert_image("C1", "picture.png", {"image_data": picture})
    link = f'"{site}/picture.png" TargetMode="External"'.encode()
    with zipfile.ZipFile(embedded) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            new.writestr(
                name, old.read(name).replace(b"r:embed", b"r:link").replace(b'"../media/image1.png"', link)
            )


def test_links_are_not_followed(office, tmp_path):
    requests = []

    class Recorder(http.server.BaseHTTPRequestHandler):
        def parse_request(self):
            requests.append(self.raw_requestline)
            return super().parse_request()

    with http.server.HTTPServer(("127.0.0.1", 0), Recorder) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        write_linked_book(tmp_path / "in.xlsx", f"http://127.0.0.1:{server.server_port}")
        convert(tmp_path / "in.xlsx", tmp_path / "out.xlsx")
        server.shutdown()
    assert requests == []
    assert books.values(tmp_path / "out.xlsx", "S")["A2"].value == 2


def test_macros_are_not_run(office, tmp_path):
    with ExcelFile.create_new(tmp_path / "project.xlsm") as project:
        project.set_module("Module1", "Function Answer()\r\nAnswer = 42\r\nEnd Function\r\n")
        project.save()
    with zipfile.ZipFile(tmp_path / "project.xlsm") as archive:
        macros = archive.extract("xl/vbaProject.bin", tmp_path)
    with xlsxwriter.Workbook(tmp_path / "in.xlsm") as book:
        book.add_vba_project(macros)
        book.add_worksheet("S").write_row("A1", ["=Answer()", "=HT_LAMBDA(1000)"])
    convert(tmp_path / "in.xlsm", tmp_path / "out.xlsx")
    answer, friction = books.values(tmp_path / "out.xlsx", "S")[1]
    assert (answer.data_type, friction.value) == ("e", 0.064)


def test_a_broken_interpreter_is_an_error_and_not_a_result(office, tmp_path, monkeypatch):
    target = tmp_path / "out.xlsx"
    target.write_text("earlier")
    monkeypatch.setattr(sys, "executable", str(tmp_path / "moved"))
    with pytest.raises(HostError, match="moved does not start"):
        convert(one_formula(tmp_path / "in.xlsx", "=HT_LAMBDA(1000)"), target)
    assert target.read_text() == "earlier"


def test_the_time_limit(office, tmp_path, monkeypatch):
    monkeypatch.setattr(conversion, "TIME_LIMIT_SECONDS", 0.05)
    with pytest.raises(HostError, match="did not finish"):
        convert(one_formula(tmp_path / "in.xlsx", "=1"), tmp_path / "out.xlsx")
    assert [path.name for path in tmp_path.iterdir()] == ["in.xlsx"]


def test_bad_files_are_refused(office, tmp_path, monkeypatch):
    source, target = tmp_path / "in.xlsx", tmp_path / "out.xlsx"
    with pytest.raises(HostError, match="No such file"):
        convert(source, target)
    source.write_text("a,b")
    with pytest.raises(HostError, match=r"not an \.xlsx"):
        convert(source, target)
    with zipfile.ZipFile(source, "w") as archive:
        archive.writestr("xl/workbook.xml", "<broken")
    with pytest.raises(HostError, match="could not recalculate"):
        convert(source, target)
    monkeypatch.setattr(conversion, "MAX_UNPACKED_BYTES", 1)
    with pytest.raises(HostError, match="unpacks to more"):
        convert(source, target)
    assert not target.exists()
