"""The best branchings and spanning arborescences."""

from typing import Any

import networkx as nx

from ._network import Graph, Network, Trivial, decline, dispatched


def _best(
    graph: Graph, arguments: tuple[Any, Any, bool, Any], *, maximize: bool, spans: bool
) -> Graph:
    attr, default, preserve_attrs, partition = arguments
    if len(graph) < 2 or spans and not graph.is_directed():
        raise Trivial
    if partition is not None or not graph.is_directed():
        decline("the graph is undirected, or its edges have a partition")
    edges = list(iter(graph.edges(data=True)))
    costs = [data.get(attr, default) for *_, data in edges]
    network = Network(graph, [edge[:2] for edge in edges], cost=costs)
    answer = network.ask("pack", maximize=maximize, any_root=spans, branching=not spans)
    if "trees" not in answer:
        extreme = "maximum" if maximize else "minimum"
        raise nx.NetworkXException(f"No {extreme} spanning arborescence in G.")
    best = type(graph)()
    best.add_nodes_from(graph)
    chosen = (edge["id"] for edge in answer["trees"][0]["edges"])
    best.add_edges_from(
        (*edges[at][:2], (edges[at][2] if preserve_attrs else {}) | {attr: costs[at]})
        for at in chosen
        if spans or costs[at] != 0
    )
    return best


@dispatched(nx)
def maximum_branching(
    G: Graph,
    attr: Any = "weight",
    default: Any = 1,
    preserve_attrs: bool = False,
    partition: Any = None,
) -> Graph:
    return _best(G, (attr, default, preserve_attrs, partition), maximize=True, spans=False)


@dispatched(nx)
def minimum_branching(
    G: Graph,
    attr: Any = "weight",
    default: Any = 1,
    preserve_attrs: bool = False,
    partition: Any = None,
) -> Graph:
    return _best(G, (attr, default, preserve_attrs, partition), maximize=False, spans=False)


@dispatched(nx)
def maximum_spanning_arborescence(
    G: Graph,
    attr: Any = "weight",
    default: Any = 1,
    preserve_attrs: bool = False,
    partition: Any = None,
) -> Graph:
    return _best(G, (attr, default, preserve_attrs, partition), maximize=True, spans=True)


@dispatched(nx)
def minimum_spanning_arborescence(
    G: Graph,
    attr: Any = "weight",
    default: Any = 1,
    preserve_attrs: bool = False,
    partition: Any = None,
) -> Graph:
    return _best(G, (attr, default, preserve_attrs, partition), maximize=False, spans=True)
