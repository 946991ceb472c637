"""The deepest tree toward vertex 0: fast_failover.py ARBORESCENCES.PY METHOD FILE

The first argument is that file of the fast-failover code, and METHOD is a function of it.
The value is null if the method gets stuck.
"""

import math
import runpy
import sys

import networkx as nx
from protocol import read_edges, report


def main(module: str, method: str, path: str) -> None:
    peer = runpy.run_path(module)
    graph = nx.Graph(read_edges(path).ends.tolist()).to_directed()
    graph.graph.update(k=nx.edge_connectivity(graph), root=0)

    def solve() -> int | None:
        peer["reset_arb_attribute"](graph)
        if peer[method](graph) == -1:
            return None
        depth = peer["depth"](graph)
        return int(depth) if math.isfinite(depth) else None

    report(solve)


if __name__ == "__main__":
    main(*sys.argv[1:])
