"""Imports point one way. Those inside functions, and those for annotations only, count too."""

import ast
from graphlib import CycleError, TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
# Each may import from those after it.
LAYERS = [
    *("__main__", "cli", "hosts", "api", "plots", "functions", "cells", "working"),
    *("fitting", "design", "transients", "lines", "models", "media", "cases", "physics", "version"),
]


def imports_of(root):
    """For each module of the package, the others that it names in an import."""
    paths = {
        ".".join(path.relative_to(root).with_suffix("").parts).removesuffix(".__init__"): path
        for path in (root / "hydroxl").rglob("*.py")
    }
    graph = {}
    for module, path in paths.items():
        package = ".".join(path.relative_to(root).parent.parts)
        named = set()
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                named |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                source = resolve_name("." * node.level + (node.module or ""), package)
                members = (f"{source}.{alias.name}" for alias in node.names)
                named |= {member if member in paths else source for member in members}
        graph[module] = named & paths.keys()
    return graph


def circle_in(graph):
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return error.args[1][::-1]
    return None


@pytest.fixture(scope="module")
def graph():
    return imports_of(ROOT)


def test_the_package_has_no_import_circle(graph):
    assert circle_in(graph) is None


def test_no_layer_imports_from_one_above_it(graph):
    def depth(module):
        return LAYERS.index(module.split(".")[1] if "." in module else "api")

    upward = [
        (module, other) for module, named in graph.items() for other in named if depth(other) < depth(module)
    ]
    assert upward == []


def test_a_circle_is_found_through_a_late_and_a_relative_import(tmp_path):
    package = tmp_path / "hydroxl"
    package.mkdir()
    (package / "first.py").write_text("from . import second")
    (package / "second.py").write_text("def late():\n    from hydroxl.first import name")
    assert set(circle_in(imports_of(tmp_path))) == {"hydroxl.first", "hydroxl.second"}
