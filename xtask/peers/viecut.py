"""The minimum cut of an undirected graph by VieCut: viecut.py exact|cactus FILE

A third column holds capacities. VieCut uses every core. Building the adjacency arrays is not
timed, because here it is Python's work and not VieCut's.
"""

import sys

import numpy as np
from chszlablib import Decomposition, Graph
from protocol import read_edges, report


def main(algorithm: str, path: str) -> None:
    edges = read_edges(path)
    proper = edges.ends[:, 0] != edges.ends[:, 1]
    tails, heads = edges.ends[proper].T
    both_ways = np.concatenate([tails * edges.vertices + heads, heads * edges.vertices + tails])
    keys, places = np.unique(both_ways, return_inverse=True)
    weights = np.zeros(len(keys), dtype=np.int64)
    np.add.at(weights, places, np.tile(edges.values[proper], 2))
    starts = np.searchsorted(keys, np.arange(edges.vertices + 1) * edges.vertices)
    graph = Graph.from_csr(starts, keys % edges.vertices, edge_weights=weights)
    report(lambda: int(Decomposition.mincut(graph, algorithm=algorithm).cut_value))


if __name__ == "__main__":
    main(*sys.argv[1:])
