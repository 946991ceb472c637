"""Edge connectivity by networkx: networkx_value.py directed|undirected|rooted FILE

`rooted` is the least flow from vertex 0 to another vertex of a directed graph. Parallel edges
count once.
"""

import sys

import networkx as nx
from protocol import read_edges, report


def main(question: str, path: str) -> None:
    edges = read_edges(path)
    graph = nx.Graph() if question == "undirected" else nx.DiGraph()
    graph.add_nodes_from(range(edges.vertices))
    graph.add_edges_from(edges.ends.tolist())
    if question == "rooted":
        sinks = range(1, edges.vertices)
        report(lambda: min(nx.edge_connectivity(graph, 0, sink) for sink in sinks))
    else:
        report(lambda: nx.edge_connectivity(graph))


if __name__ == "__main__":
    main(*sys.argv[1:])
