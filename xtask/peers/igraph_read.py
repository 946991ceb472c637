"""Reading a directed edge list by igraph: igraph_read.py FILE

The value is the number of vertices.
"""

import sys

import igraph
from protocol import report


def main(path: str) -> None:
    report(lambda: igraph.Graph.Read_Ncol(path, directed=True).vcount())


if __name__ == "__main__":
    main(*sys.argv[1:])
