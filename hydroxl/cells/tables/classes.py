"""A laser sizer's shares in each class of size, as the share that passes each edge of a class."""

from math import isclose

import numpy as np

from hydroxl.cases.report import InputError
from hydroxl.cells.tables.reader import Columns, TableReader
from hydroxl.physics.arrays import Floats

# Of those that a table has, the first is read.
EDGES = ("upper_size", "lower_size", "mid_size")
_ROUNDING = 0.02  # of a sum of a hundred rounded shares


def passing_by_class(reader: TableReader, columns: Columns) -> Columns:
    """The classes may run from fine to coarse or from coarse to fine."""
    name = next(name for name in (*EDGES, "size") if name in columns)
    if name == "upper_size" and None in columns[name] and "lower_size" in columns:
        name = "lower_size"  # the coarsest class is open
    sizes = reader.numbers(columns, name)
    order = np.argsort(sizes)
    sizes, shares = sizes[order], np.array(columns["in_class"], dtype=float)[order]
    if len(sizes) < 2:
        raise InputError(f"{reader.name} needs two or more classes")
    if name == "size":
        name = _edge_of(reader, shares)
    shares = np.nan_to_num(shares)
    total = shares.sum()
    if shares.min() < 0 or not any(isclose(total, whole, rel_tol=_ROUNDING) for whole in (1, 100)):
        raise InputError(
            f"{reader.name}: the shares of its classes must be 0 or more and sum to 100 %; give every class, "
            'or the cumulative share as "% passing"'
        )
    passing = np.append(0, np.cumsum(shares)) / total
    if name == "mid_size":
        middles = np.concatenate(([sizes[0] ** 2 / sizes[1]], sizes, [sizes[-1] ** 2 / sizes[-2]]))
        edges = np.sqrt(middles[:-1] * middles[1:])
    elif name == "lower_size":
        edges = np.append(sizes, 0)
    else:
        finest = columns["lower_size"][order[0]] if "lower_size" in columns else None
        edges = np.append(finest or 0, sizes)
    is_known = edges != 0
    return {"size": edges[is_known].tolist(), "passing": np.minimum(passing[is_known], 1).tolist()}


def _edge_of(reader: TableReader, shares: Floats) -> str:
    """There is one edge more than there are classes, so the share that is left blank tells which is meant."""
    is_finest_blank, is_coarsest_blank = np.isnan(shares[[0, -1]])
    if is_finest_blank == is_coarsest_blank:
        reader.warn(
            "each share is taken to lie below its size, but the table does not say so; head the sizes "
            '"upper size" if it does, "lower size" if it lies above, or "mid size", with their unit'
        )
    return "lower_size" if is_coarsest_blank and not is_finest_blank else "upper_size"
