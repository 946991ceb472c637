"""The number of maximal K-edge-connected subgraphs by networkx: networkx_clusters.py K FILE"""

import sys

import networkx as nx
from protocol import read_edges, report


def main(k: str, path: str) -> None:
    graph = nx.Graph(read_edges(path).ends.tolist())
    report(lambda: sum(len(part) > 1 for part in nx.k_edge_subgraphs(graph, int(k))))


if __name__ == "__main__":
    main(*sys.argv[1:])
