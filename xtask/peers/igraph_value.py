"""Edge connectivity by igraph: igraph_value.py directed|undirected|rooted FILE

`rooted` is the least flow from vertex 0 to another vertex of a directed graph.
"""

import sys

import igraph
from protocol import read_edges, report


def main(question: str, path: str) -> None:
    edges = read_edges(path)
    graph = igraph.Graph(edges.vertices, edges.ends.tolist(), directed=question != "undirected")
    if question == "rooted":
        report(lambda: min(graph.edge_connectivity(0, sink) for sink in range(1, edges.vertices)))
    else:
        report(graph.edge_connectivity)


if __name__ == "__main__":
    main(*sys.argv[1:])
