"""Every formula and program in the manual runs, and gives what is printed under it."""

import re

import pytest

from docs.examples import FENCE, PAGES, agrees, answer, book_at, examples, refreshed
from hydroxl.hosts import HostError

LANGUAGES = {"excel", "python", "text", "{include}", "{toctree}"}
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


@every_page
def test_each_example_gives_what_is_printed(page):
    stale = [each for each in examples(page.read_text(encoding="utf-8")) if not each.is_current]
    assert [(each.source, each.printed, each.rounded) for each in stale] == [], "run python -m docs.examples"


@every_page
def test_no_formula_escapes(page):
    """One that is not in an excel block must be quoted in a sentence or command, and give no error.

    Only a sketch of a layout, which has cell addresses, is not run.
    """
    text = page.read_text(encoding="utf-8")
    prose = FENCE.sub(lambda block: " " * len(block[0]) if block["language"] == "excel" else block[0], text)
    assert {block["language"] for block in FENCE.finditer(text)} <= LANGUAGES
    assert re.findall(r"(?m)^\s*=[A-Z(].*|.*(?<![`\"(])=HT_.*", prose) == []
    assert re.findall(r"(?m)^ {4}(?:import|from) \w+.*", FENCE.sub("", text)) == []
    for quoted in re.finditer(r"([`\"])(=HT_.*?\))\1", prose):
        if not re.search(r"\b[A-Z]\$?\d+\b", quoted[2]):
            assert answer(quoted[2], book_at(text, quoted.start())).reasons == []


@every_page
def test_no_example_shows_an_error_value(page):
    """Or else rewriting the results could hide an example that has broken."""
    printed = [block["body"] for block in FENCE.finditer(page.read_text(encoding="utf-8"))]
    assert re.findall(r"#(?:VALUE!|NUM!|N/A|NAME\?).*", "".join(printed)) == []


@pytest.mark.parametrize(
    ("printed", "exact", "is_right"),
    [
        ("1.23  PASS", "1.2345\tPASS", True),
        ("1.24", "1.2345", False),
        ("1.230", "1.2345", False),
        ("-1.23", "1.2345", False),
        ("1.2e-05", "0.0000123", True),
        ("1.23 PASS", "1.23 FAIL", False),
        ("1.23", "1.23 4", False),
        ("a\n...", "a\nb", True),
        ("a\n...", "a", False),
        ("...", "a\nb", False),
        ("", "1", False),
    ],
)
def test_a_result_is_compared_to_the_figures_printed(printed, exact, is_right):
    assert agrees(printed, exact) == is_right


def test_the_command_mends_a_wrong_result_and_adds_a_missing_one():
    page = (
        "```excel\n=1/\n  3\n```\n\n```text\n{}\n```\n\n```python\nx = 2\n```\n\n```python\nprint(x)\n```{}\n"
    )
    assert refreshed(page.format("0.4", "")) == page.format("0.3333", "\n\n```text\n2\n```")
    assert refreshed(page.format("0.33", "")).count("\n0.33\n") == 1


def test_a_named_range_needs_a_workbook():
    block = "```excel\n=COLUMNS(Slurry)\n```\n"
    with pytest.raises(HostError, match="Slurry"):
        list(examples(block))
    assert [each.exact for each in examples(f"<!-- book: sign-off -->\n{block}")] == ["3"]
