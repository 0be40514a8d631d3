"""Every HT_ worksheet function, decorated for xlwings. Python can call them too, with what cells hold."""

import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

from hydroxl.cells.values import Value
from hydroxl.functions import FUNCTIONS
from hydroxl.hosts.excel.udfs import decorate

__all__ = list(FUNCTIONS)
globals().update({name: decorate(function, __name__) for name, function in FUNCTIONS.items()})

if sys.platform == "emscripten":  # on Windows, Import Functions would make a macro of it
    import xlwings

    from hydroxl.hosts.excel import lite

    @xlwings.script
    async def enter_ht_formulas_again(book: xlwings.Book) -> None:
        """Enter every HT_ formula again, so that xlwings Lite calculates it."""
        await lite.enter_formulas_again(book)

    __all__ += ["enter_ht_formulas_again"]

if TYPE_CHECKING:

    def __getattr__(name: str) -> Callable[..., Value]: ...
