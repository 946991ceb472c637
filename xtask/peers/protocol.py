"""What the Python peers share: reading an edge list, and reporting to `cargo xtask compare`."""

import json
import time
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class EdgeList:
    """A graph on the vertices 0..vertices-1, with one row of `ends` and one value an edge."""

    vertices: int
    ends: NDArray[np.int64]
    values: NDArray[np.int64]


def read_edges(path: str) -> EdgeList:
    """Read lines of `tail head` or `tail head value`. Without a third column, values are 1."""
    rows = np.loadtxt(path, dtype=np.int64, ndmin=2)
    values = rows[:, 2] if rows.shape[1] > 2 else np.ones(len(rows), dtype=np.int64)
    return EdgeList(int(rows[:, :2].max()) + 1, rows[:, :2], values)


def report(solve: Callable[[], object]) -> None:
    """Time `solve`, and print its value and time as a line of JSON."""
    start = time.perf_counter()
    value = solve()
    seconds = time.perf_counter() - start
    print("\n" + json.dumps({"value": value, "seconds": seconds}))
