"""Greatest flows, and the cuts that stop them."""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import networkx as nx

from ._network import (
    Graph,
    Network,
    Node,
    Trivial,
    are_whole,
    decline,
    dispatched,
    require_ends,
    require_plain,
    total,
)

FlowDict = dict[Node, dict[Node, Any]]


def reached(start: Node, arcs: Iterable[tuple[Node, Node]]) -> set[Node]:
    heads, found, waiting = defaultdict(list), {start}, [start]
    for tail, head in arcs:
        heads[tail].append(head)
    while waiting:
        new = set(heads[waiting.pop()]) - found
        found |= new
        waiting += new
    return found


def capacities(graph: Graph, name: Any) -> tuple[list[tuple[Node, Node]], list[Any]]:
    """The edges that can carry something. One without a capacity has an infinite one."""
    if graph.is_multigraph():
        raise Trivial
    if callable(name):
        decline("the capacity is a function")
    edges = list(iter(graph.edges(data=name, default=math.inf)))
    are_whole(edge[2] for edge in edges)
    useful = [edge for edge in edges if edge[2] > 0 and edge[0] != edge[1]]
    return [edge[:2] for edge in useful], [edge[2] for edge in useful]


class Flow:
    """A greatest flow between two nodes, and with `costs` the cheapest."""

    def __init__(
        self,
        graph: Graph,
        ends: tuple[Node, Node],
        edges: list[Any],
        widths: list[Any],
        **costs: list[Any],
    ) -> None:
        self.graph, (source, self.sink) = graph, ends
        finite = [width for width in widths if width != math.inf]
        self.is_whole = are_whole(finite)
        if len(finite) < len(widths):
            endless = [edge for edge, width in zip(edges, widths, strict=True) if width == math.inf]
            if self.sink in reached(source, self._both_ways(endless)):
                raise nx.NetworkXUnbounded("Infinite capacity path, flow unbounded above.")
            ample = total(finite) + 1 if self.is_whole else math.inf
            widths = [ample if width == math.inf else width for width in widths]
        self.widths = widths
        self.network = Network(graph, edges, capacity=widths, **costs)
        self.answer = self.network.between(*ends)
        self.value = total([widths[edge["id"]] for edge in self.answer["cut"]["edges"]])

    def _both_ways(self, edges: list[Any]) -> list[Any]:
        return edges if self.graph.is_directed() else edges + [(head, tail) for tail, head in edges]

    def amounts(self) -> dict[int, Any]:
        """What the edges at these positions carry. It is negative against an edge's direction."""
        amounts: dict[int, Any] = defaultdict(int if self.is_whole else float)
        positions, edges = self.network.positions, self.network.edges
        for path in self.answer["paths"]:
            for edge in path["edges"]:
                is_forward = positions[edges[edge["id"]][0]] == int(edge["from"])
                amounts[edge["id"]] += path["count"] if is_forward else -path["count"]
        return amounts

    def as_dict(self) -> FlowDict:
        flows = {node: dict.fromkeys(heads, 0) for node, heads in self.graph.adjacency()}
        for position, amount in self.amounts().items():
            tail, head = self.network.edges[position][:: 1 if amount >= 0 else -1]
            flows[tail][head] = min(abs(amount), self.widths[position])
        return flows

    def sink_side(self) -> set[Node]:
        """For integers, the smallest side of a minimum cut, which is what networkx gives."""
        if not self.is_whole:
            return set(self.graph) - set(self.network.named(self.answer["cut"]["side"]))
        amounts, is_directed, backward = self.amounts(), self.graph.is_directed(), []
        for position, (tail, head) in enumerate(self.network.edges):
            amount, width = amounts.get(position, 0), self.widths[position]
            if amount < width:
                backward.append((head, tail))
            if amount > (0 if is_directed else -width):
                backward.append((tail, head))
        return reached(self.sink, backward)


def _flow(graph: Graph, ends: tuple[Node, Node], capacity: Any, flow_func: Any, more: Any) -> Flow:
    require_ends(graph, *ends)
    require_plain(flow_func, **more)
    return Flow(graph, ends, *capacities(graph, capacity))


@dispatched(nx)
def maximum_flow(
    flowG: Graph,
    _s: Node,
    _t: Node,
    capacity: Any = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> tuple[float, FlowDict]:
    flow = _flow(flowG, (_s, _t), capacity, flow_func, kwargs)
    return flow.value, flow.as_dict()


@dispatched(nx)
def maximum_flow_value(
    flowG: Graph,
    _s: Node,
    _t: Node,
    capacity: Any = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> float:
    return _flow(flowG, (_s, _t), capacity, flow_func, kwargs).value


@dispatched(nx)
def minimum_cut(
    flowG: Graph,
    _s: Node,
    _t: Node,
    capacity: Any = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> tuple[float, tuple[set[Node], set[Node]]]:
    flow = _flow(flowG, (_s, _t), capacity, flow_func, kwargs)
    side = flow.sink_side()
    return flow.value, (set(flowG) - side, side)


@dispatched(nx)
def minimum_cut_value(
    flowG: Graph,
    _s: Node,
    _t: Node,
    capacity: Any = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> float:
    return _flow(flowG, (_s, _t), capacity, flow_func, kwargs).value


@dispatched(nx)
def max_flow_min_cost(
    G: Graph, s: Node, t: Node, capacity: Any = "capacity", weight: Any = "weight"
) -> FlowDict:
    require_ends(G, s, t)
    edges, widths = capacities(G, capacity)
    costs = [G.adj[tail][head].get(weight, 0) for tail, head in edges]
    values = [data.get(name, 0) for *_, data in G.edges(data=True) for name in (capacity, weight)]
    if not G.is_directed() or any(demand for _, demand in G.nodes(data="demand")):
        decline("the graph is undirected, or has demands")
    if min(values, default=0) < 0:
        decline("a weight or a capacity is negative")
    return Flow(G, (s, t), edges, widths, cost=costs).as_dict()


@dispatched(nx)
def gomory_hu_tree(G: Graph, capacity: Any = "capacity", flow_func: Any = None) -> Graph:
    require_plain(flow_func)
    edges, widths = capacities(G, capacity)
    if len(G) < 2 or G.is_directed():
        raise Trivial
    if math.inf in widths:
        raise nx.NetworkXUnbounded("Infinite capacity path, flow unbounded above.")
    network, kind = Network(G, edges, capacity=widths), int if are_whole(widths) else float
    branches = network.ask("pairs", limit=0)["tree"]
    tree = nx.Graph()
    tree.add_nodes_from(G)
    tree.add_weighted_edges_from(
        (*network.ends(one), kind(one["connectivity"])) for one in branches
    )
    return tree
