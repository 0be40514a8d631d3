"""The manual agrees with the product."""

import re

import pytest

from docs.examples import PAGES, ROOT
from docs.reference import pages
from docs.validation.page import build


def read(path):
    return path.read_text(encoding="utf-8")


def anchors(path):
    headings = re.findall(r"^#+ (.*)", read(path), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_reference_is_current():
    """The results of its examples are held by tests/manual."""
    results = re.compile(r"```text\n.*?```", re.DOTALL)
    files = [ROOT / "docs" / "functions.md", *(ROOT / "docs" / "reference").iterdir()]
    written = {file.relative_to(ROOT / "docs").as_posix(): results.sub("", read(file)) for file in files}
    fresh = {path: results.sub("", text) for path, text in pages().items()}
    assert written == fresh, "run python -m docs.reference"


@pytest.mark.usefixtures("measurements")
def test_the_validation_page_is_current():
    assert build()[0] == read(ROOT / "docs" / "validation.md"), "run python -m docs.validation"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    broken = []
    for name, anchor in re.findall(r"\]\(((?!https?:)[^)#\s]*)#?([^)\s]*)\)", read(page)):
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(f"{name}#{anchor}")
    assert broken == []


def test_the_readme_lists_every_page():
    # index.md is the README itself, as the site's first page.
    listed = {"index.md", *re.findall(r"docs/([\w-]+\.md)", read(PAGES[0]))}
    assert {page.name for page in (ROOT / "docs").glob("*.md")} <= listed


@pytest.mark.parametrize("program", ["pytest", "sphinx"])
def test_ci_runs_the_readme_s_command(program):
    (command,) = re.findall(rf"^ {{4}}(.*{program}.*)$", read(PAGES[0]), re.MULTILINE)
    assert command in read(ROOT / ".ci" / "run")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_no_command_is_a_syntax_error_in_windows_powershell(page):
    assert re.findall(r"^ {4}(?:python|pip|hydroxl)\b.*(?:&&|\|\|).*", read(page), re.MULTILINE) == []
