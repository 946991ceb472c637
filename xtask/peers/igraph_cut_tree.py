"""A Gomory-Hu tree by igraph: igraph_cut_tree.py FILE

The value is the sum of the tree's values, which is the same for all such trees.
"""

import sys

import igraph
from protocol import read_edges, report


def main(path: str) -> None:
    edges = read_edges(path)
    graph, capacities = igraph.Graph(edges.vertices, edges.ends.tolist()), edges.values.tolist()
    report(lambda: round(sum(graph.gomory_hu_tree(capacities).es["flow"])))


if __name__ == "__main__":
    main(*sys.argv[1:])
