"""Opens and edits a workbook as a checker would. It runs under LibreOffice's Python: one JSON command a line."""

import json
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "libreoffice"))

from remote import Calc


class Checker(Calc):
    def open_as_stored(self, url):
        self.open(url, {"Hidden": True})

    def recalculate(self, url):
        self.open_as_stored(url)
        self.document.calculateAll()

    def values(self, sheet, address):
        """An error comes back as its text."""
        cells = self.document.Sheets[sheet].getCellRangeByName(address)
        return [
            [
                cells.getCellByPosition(across, down).String if value is None else value
                for across, value in enumerate(row)
            ]
            for down, row in enumerate(cells.getDataArray())
        ]

    def type_in(self, sheet, address, text):
        """Returns what was there."""
        cell = self.document.Sheets[sheet].getCellRangeByName(address)
        before, cell.Formula = cell.Formula, text
        return before

    def redefine(self, name, text):
        defined = self.document.NamedRanges.getByName(name)
        before, defined.Content = defined.Content, text
        return before

    def show_row(self, sheet, number, visible):
        self.document.Sheets[sheet].Rows[number - 1].IsVisible = visible

    def insert_row(self, sheet, number):
        self.document.Sheets[sheet].Rows.insertByIndex(number - 1, 1)


if __name__ == "__main__":
    checker = Checker(sys.argv[1])
    for line in sys.stdin:
        command, *arguments = json.loads(line)
        print(json.dumps(getattr(checker, command)(*arguments)), flush=True)
