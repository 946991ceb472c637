"""A largest forest with no two edges of one colour, by Sage: sage_intersection.py FILE

The third column holds the colours. Building the matroids is not timed.
"""

import sys

import sage.all__sagemath_graphs
import sage.all__sagemath_modules  # noqa: F401
from protocol import read_edges, report
from sage.graphs.graph import Graph
from sage.matroids.constructor import Matroid
from sage.matroids.matroid import Matroid as Base


class OneOfEachColour(Base):  # type: ignore[misc]
    """The partition matroid, with the rank function that Sage asks for."""

    def __init__(self, colours: list[int]) -> None:
        self.colours = colours
        self.elements = frozenset(range(len(colours)))

    def groundset(self) -> frozenset[int]:
        return self.elements

    def _rank(self, elements: frozenset[int]) -> int:
        return len({self.colours[element] for element in elements})


def main(path: str) -> None:
    edges = read_edges(path)
    labelled = [(tail, head, edge) for edge, (tail, head) in enumerate(edges.ends.tolist())]
    forests = Matroid(graph=Graph(labelled, loops=True, multiedges=True))
    colours = OneOfEachColour(edges.values.tolist())
    report(lambda: len(forests.intersection_unweighted(colours)))


if __name__ == "__main__":
    main(*sys.argv[1:])
