"""k-edge-connected components and subgraphs, and bridges."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

import networkx as nx
from networkx.algorithms import connectivity

from ._network import Graph, Network, Node, Trivial, decline, dispatched, require_count


def _parts(graph: Graph, k: int, *, paths_may_leave: bool = False) -> Iterator[set[Node]]:
    """The sets, and then each node that is in none."""
    require_count(k)
    if len(graph) < 2:
        raise Trivial
    network = Network(graph, list(iter(graph.edges())))
    if paths_may_leave:
        found = network.ask("pairs", k=k, limit=0)["classes"]
    else:
        found = network.ask("clusters", k=k)["clusters"]
    sets = [set(network.named(part)) for part in found]
    placed = set(chain.from_iterable(sets))
    return (part for part in sets + [{node} for node in graph if node not in placed])


@dispatched(nx)
def k_edge_components(G: Graph, k: int) -> Iterator[set[Node]]:
    require_count(k)
    if G.is_directed() and k > 1:
        decline("a directed graph has no cut tree")
    return _parts(G, k, paths_may_leave=k > 2)


@dispatched(nx)
def k_edge_subgraphs(G: Graph, k: int) -> Iterator[set[Node]]:
    require_count(k)
    if k > 2 and not G.is_directed() and nx.number_of_selfloops(G):
        decline("networkx counts some loops among a cut's edges")
    return _parts(G, k)


@dispatched(connectivity)
def bridge_components(G: Graph) -> Iterator[set[Node]]:
    return _parts(G, 2)


@dispatched(nx)
def bridges(G: Graph, root: Node = None) -> Iterator[tuple[Node, Node]]:
    if root is not None and root not in G:
        raise Trivial
    graph: Any = G if root is None else G.subgraph(nx.node_connected_component(G, root))
    homes = {node: home for home, part in enumerate(_parts(graph, 2)) for node in part}
    return (edge for edge in graph.edges() if homes[edge[0]] != homes[edge[1]])


@dispatched(nx)
def has_bridges(G: Graph, root: Node = None) -> bool:
    if root is not None and root not in G:
        raise Trivial
    return any(True for _ in bridges(G, root))
