"""The files that hydroxl writes, against the OOXML schemas. Excel offers to repair a file that breaks them."""

import pytest
from openxml_audit import OpenXmlValidator

from hydroxl.hosts.excel import build
from hydroxl.hosts.headless import export
from hydroxl.hosts.templates import TEMPLATES, find_templates
from tests.headless.books import SHEET, edit_part, write_book


def schema_errors(path):
    return list(map(str, OpenXmlValidator().validate(path).errors))


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_shipped_workbook_and_its_export(name, tmp_path):
    export(find_templates()[name], tmp_path / "exported.xlsx")
    assert schema_errors(find_templates()[name]) == []
    assert schema_errors(tmp_path / "exported.xlsx") == []


def test_the_addin(tmp_path):
    assert schema_errors(build(tmp_path)) == []


def test_a_cell_of_no_known_type_is_found(tmp_path):
    assert schema_errors(
        edit_part(write_book(tmp_path / "book.xlsx", {"A1": "x"}), SHEET, 't="s"', 't="text"')
    )
