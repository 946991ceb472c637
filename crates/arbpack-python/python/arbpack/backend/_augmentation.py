"""New edges that make a graph k-edge-connected. As in networkx, none is parallel to another."""

from collections.abc import Iterator, Mapping, Sized
from typing import Any

import networkx as nx
from networkx.algorithms.connectivity import edge_augmentation

from ._network import (
    Graph,
    Network,
    Node,
    Trivial,
    are_whole,
    decline,
    dispatched,
    later,
    require_count,
)

Edge = tuple[Node, Node]

#: Where the fewest edges would be parallel, all absent ones are tried, up to this many nodes.
_MOST_NODES = 500


def _offers(graph: Graph, avail: Any, weight: Any) -> dict[Edge, Any]:
    """The least price of each edge that may be added."""
    if not isinstance(avail, Sized):
        decline("avail can be read only once")
    if isinstance(avail, dict):
        priced = list(avail.items())
    else:
        priced = [(tuple(one[:2]), one[-1] if len(one) > 2 else 1) for one in avail]  # type: ignore[attr-defined]
    offers: dict[Edge, Any] = {}
    for (one, other), price in priced:
        if one not in graph or other not in graph:
            decline("an available edge ends outside the graph")
        price = (
            price["weight" if weight is None else weight] if isinstance(price, Mapping) else price
        )
        are_whole([price])
        if one != other and not graph.has_edge(one, other):
            edge = (other, one) if (other, one) in offers else (one, other)
            offers[edge] = min(price, offers[edge]) if edge in offers else price
    return offers


def _cheapest(graph: Graph, k: int, offers: dict[Edge, Any]) -> list[Edge] | None:
    """The cheapest offers for k = 1, and else ones that cost at most twice the least."""
    edges, prices, own = list(offers), list(offers.values()), Network(graph)
    if k > 1:
        answer = own.ask("augment", Network(graph, edges, cost=prices), target=k)
        return [edges[edge["id"]] for edge in answer["added"]] if "added" in answer else None
    # Only the order of the prices matters, and the graph's own edges come first.
    ranks = {price: rank for rank, price in enumerate(sorted(prices), 1)}
    costs = [ranks[price] for price in prices] + [0] * len(own.edges)
    network = Network(graph, [*edges, *own.edges], cost=costs)
    trees = network.ask("pack", spanning_trees=True, k=1).get("trees")
    return trees and [edges[edge["id"]] for edge in trees[0]["edges"] if edge["id"] < len(edges)]


def _fewest(graph: Graph, k: int) -> list[Edge] | None:
    network = Network(graph)
    added = [network.ends(edge) for edge in network.ask("augment", target=k)["added"]]
    if len({frozenset(edge) for edge in added if not graph.has_edge(*edge)}) == len(added):
        return added
    if len(graph) > _MOST_NODES:
        decline("the fewest new edges would be parallel to others")
    simple = _cheapest(graph, k, dict.fromkeys(nx.non_edges(graph), 1))
    if k <= 2 and len(simple or ()) > len(added):
        decline("networkx finds fewer new edges that are not parallel")
    return simple


def _augmentation(graph: Graph, k: int, avail: Any, weight: Any, partial: bool) -> Iterator[Edge]:
    require_count(k)
    if len(graph) <= k:
        raise Trivial
    added = (
        _fewest(graph, k) if avail is None else _cheapest(graph, k, _offers(graph, avail, weight))
    )
    if added is not None:
        return (edge for edge in added)
    if partial:
        decline("it finds no partial augmentation")
    return later(nx.NetworkXUnfeasible(f"the available edges cannot make it {k}-edge-connected"))


@dispatched(nx)
def k_edge_augmentation(
    G: Graph, k: int, avail: Any = None, weight: Any = None, partial: bool = False
) -> Iterator[Edge]:
    return _augmentation(G, k, avail, weight, partial)


@dispatched(edge_augmentation)
def one_edge_augmentation(
    G: Graph, avail: Any = None, weight: Any = None, partial: bool = False
) -> Iterator[Edge]:
    return _augmentation(G, 1, avail, weight, partial)


@dispatched(edge_augmentation)
def bridge_augmentation(G: Graph, avail: Any = None, weight: Any = None) -> Iterator[Edge]:
    return _augmentation(G, 2, avail, weight, False)
