"""The site. `python -m sphinx -W docs build/site` builds it."""

import re
from typing import ClassVar

from pygments.lexer import RegexLexer  # type: ignore[import-untyped]
from pygments.token import Name, Number, String, Text  # type: ignore[import-untyped]
from sphinx.application import Sphinx

from hydroxl.version import __version__

project = "hydroxl"
release = __version__
extensions = ["myst_parser"]
myst_heading_anchors = 3
# Formulas are copied from the prose, so their quotes must stay straight.
smartquotes = False
highlight_language = "none"

html_theme = "furo"
html_title = f"hydroxl {release}"
html_static_path = ["site"]
html_css_files = ["manual.css"]
html_show_copyright = False
html_copy_source = False


class FormulaLexer(RegexLexer):  # type: ignore[misc]
    tokens: ClassVar = {
        "root": [
            (r'"[^"]*"', String),
            (r"[A-Z][A-Z_.]*(?=\()", Name.Function),
            (r"[A-Za-z_]\w*", Name.Variable),
            (r"\d[\d.]*(e-?\d+)?", Number),
            (r"\s+|.", Text),
        ]
    }


def adapt_to_the_site(app: Sphinx, page: str, source: list[str]) -> None:
    """The pages are written to be read in the repository, where the README is a page and there is no sidebar."""
    source[0] = re.sub(r"\]\(\.\./README\.md(#[\w-]+)?\)", "](index.md)", source[0])
    if page == "functions":
        source[0] += "\n```{toctree}\n:hidden:\n:glob:\n\nreference/ht_*\n```\n"


def setup(app: Sphinx) -> None:
    app.add_lexer("excel", FormulaLexer)
    app.connect("source-read", adapt_to_the_site)
