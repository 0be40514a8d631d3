import json

import pytest

from hydroxl.version import __version__
from tests.cli.running import assert_one_line, hydroxl
from tests.headless.books import write_book


def test_prints_one_value():
    outcome = hydroxl("eval", "=HT_LAMBDA(1000)")
    assert (outcome.returncode, outcome.stdout, outcome.stderr) == (0, "0.064\n", "")


def test_prints_rows_from_a_book(tmp_path):
    book = write_book(tmp_path / "book.xlsx", {"A1": 1000, "A2": "=A1*2"})
    assert hydroxl("eval", "HT_LAMBDA(A:A*{1,0.5})", "--book", book).stdout == "0.064\t0.128\n0.032\t0.064\n"


def test_says_when_an_array_in_the_book_is_cut_short(tmp_path):
    book = write_book(tmp_path / "book.xlsx", {"A1:A2": "{=HT_LAMBDA({500;1000;2000})}"})
    outcome = hydroxl("eval", "=SUM(A:A)", "--book", book)
    assert (outcome.returncode, outcome.stdout) == (0, "0.192\n")
    assert outcome.stderr.startswith("Note on S!A1: it gives 3 × 1 results")


def test_json_stays_clean_when_a_case_fails():
    outcome = hydroxl("eval", "=HT_LAMBDA({1000;-1})", "--json")
    assert (outcome.returncode, json.loads(outcome.stdout)) == (0, [[0.064], ["#NUM!"]])
    assert outcome.stderr.startswith("#NUM!: re")


@pytest.mark.parametrize(
    ("formula", "words"), [("=HT_LAMDA(1)", "did you mean HT_LAMBDA?"), ("=HT_LAMBDA(1", "cannot be read")]
)
def test_a_formula_that_cannot_be_evaluated_is_one_line(formula, words):
    assert_one_line(hydroxl("eval", formula), words)


def test_a_legacy_code_page_does_not_crash():
    assert hydroxl("eval", '="λ"', PYTHONIOENCODING="cp1252").stdout == "\\u03bb\n"


def test_a_simple_formula_imports_nothing_heavy():
    report = "import atexit, sys; atexit.register(lambda: print(*sys.modules))"
    modules = set(hydroxl("eval", "=HT_LAMBDA(1e5)", before=report).stdout.split())
    assert "formualizer" in modules
    assert modules.isdisjoint({"scipy", "pint", "fluids", "rich", "xlwings", "hydroxl.hosts.xlsx.package"})
    assert modules.isdisjoint({"hydroxl.models", "hydroxl.lines.line"})


def test_version():
    assert hydroxl("--version").stdout == f"hydroxl {__version__}\n"
