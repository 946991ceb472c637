"""The bandwidth of an allgather: forestcoll.py PIPELINE_ALLGATHER.PY CLUSTER.CSV

The first argument is that file of ForestColl. The ranks are the vertices named gpu*.
"""

import csv
import runpy
import sys

import networkx as nx
from protocol import report


def main(module: str, path: str) -> None:
    schedule = runpy.run_path(module)["optimal_pipeline_spanning_trees"]
    graph = nx.DiGraph()
    with open(path, newline="") as file:
        for row in csv.DictReader(file):
            graph.add_edge(row["from"], row["to"], capacity=int(row["gbytes"]))
    ranks = [name for name in graph if name.startswith("gpu")]

    def solve() -> float:
        (time_a_chunk, chunks), _ = schedule(graph, compute_nodes=ranks)
        return float(len(ranks) * chunks / time_a_chunk)

    report(solve)


if __name__ == "__main__":
    main(*sys.argv[1:])
