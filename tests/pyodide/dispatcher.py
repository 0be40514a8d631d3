"""Runs inside Pyodide, in place of Lite's dispatcher and engine, which are licensed code."""

from importlib.metadata import entry_points
from types import SimpleNamespace

import xlwings
from js import Object
from pyodide.ffi import to_js

from hydroxl.hosts.excel.converter import CellConverter

(entry_point,) = entry_points(group="xlwings_lite")
plugin = entry_point.load()

engine = SimpleNamespace(prepare_xl_data_element=lambda text, options: {"type": "Error", "basicValue": text})
xlwings.engines = {"officejs": SimpleNamespace(impl=engine)}
OFFICE_JS = {"options": {"convert": CellConverter}, "engine_name": "officejs"}


async def dispatch(name, values):
    arguments = [xlwings.conversion.read(None, value, **OFFICE_JS) for value in values.to_py()]
    result = await xlwings.conversion.async_write(getattr(plugin, name)(*arguments), None, **OFFICE_JS)
    return to_js(result, dict_converter=Object.fromEntries, create_pyproxies=False)
