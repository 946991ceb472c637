"""Times each function of the backend beside networkx, igraph and rustworkx, and prints a table.

Our times hold the conversion from the networkx graph. The other two get graphs of their own before
the clock starts. It fails if a value differs. Arguments pick functions by name.
"""

import random
import sys
import time
from collections.abc import Callable, Iterator
from typing import Any

import arbpack.backend
import igraph
import networkx as nx
import rustworkx
from networkx.algorithms import connectivity

RUNS, ENOUGH_SECONDS = 20, 2.0
Call = Callable[[], Any]


def valued(graph: Any) -> Any:
    rng = random.Random(1)
    for *_, data in graph.edges(data=True):
        data.update(capacity=rng.randint(1, 100), weight=rng.randint(1, 1000))
    return graph


def in_igraph(graph: Any) -> Any:
    return igraph.Graph.from_networkx(nx.convert_node_labels_to_integers(graph, ordering="sorted"))


REGULAR = valued(nx.random_regular_graph(6, 600, seed=1))
SMALL = nx.random_regular_graph(4, 40, seed=1)
SPARSE = nx.gnm_random_graph(600, 1200, seed=1)
TREE = nx.random_labeled_tree(100, seed=1)
ARCS = valued(nx.DiGraph(REGULAR))
GRAPHS = {"regular": REGULAR, "small": SMALL, "sparse": SPARSE, "tree": TREE, "arcs": ARCS}
ENDS = (0, 1)


def size(found: Any) -> int:
    return len(found)


def first(found: Any) -> Any:
    return found[0]


def weight(found: Any) -> Any:
    return found.size("weight")


def same(found: Any) -> Any:
    return found


#: The graph, the further arguments, and the value that must agree.
CASES: dict[str, tuple[str, tuple[Any, ...], Callable[[Any], Any]]] = {
    "edge_connectivity": ("regular", (), same),
    "local_edge_connectivity": ("regular", ENDS, same),
    "is_k_edge_connected": ("regular", (6,), same),
    "is_locally_k_edge_connected": ("regular", (*ENDS, 6), same),
    "minimum_edge_cut": ("regular", (), size),
    "minimum_st_edge_cut": ("regular", ENDS, size),
    "stoer_wagner": ("regular", (), first),
    "edge_disjoint_paths": ("regular", ENDS, size),
    "node_connectivity": ("regular", (), same),
    "local_node_connectivity": ("regular", ENDS, same),
    "all_pairs_node_connectivity": ("small", (), size),
    "average_node_connectivity": ("small", (), same),
    "minimum_node_cut": ("regular", (), size),
    "minimum_st_node_cut": ("regular", ENDS, size),
    "node_disjoint_paths": ("regular", ENDS, size),
    "maximum_flow": ("arcs", ENDS, first),
    "maximum_flow_value": ("arcs", ENDS, same),
    "minimum_cut": ("arcs", ENDS, first),
    "minimum_cut_value": ("arcs", ENDS, same),
    "max_flow_min_cost": ("arcs", ENDS, lambda found: nx.cost_of_flow(ARCS, found)),
    "gomory_hu_tree": ("regular", (), weight),
    "k_edge_components": ("sparse", (3,), size),
    "k_edge_subgraphs": ("sparse", (3,), size),
    "bridge_components": ("sparse", (), size),
    "bridges": ("sparse", (), size),
    "has_bridges": ("sparse", (), same),
    "k_edge_augmentation": ("tree", (3,), bool),
    "one_edge_augmentation": ("sparse", (), size),
    "bridge_augmentation": ("tree", (), size),
    "minimum_spanning_arborescence": ("arcs", (), weight),
    "maximum_spanning_arborescence": ("arcs", (), weight),
    "maximum_branching": ("arcs", (), weight),
    "minimum_branching": ("arcs", (), weight),
}


def rivals() -> tuple[dict[str, Call], dict[str, Call]]:
    """The calls of igraph and of rustworkx, which return the value."""
    regular, sparse, arcs = map(in_igraph, (REGULAR, SPARSE, ARCS))
    rust: Any = rustworkx.networkx_converter(REGULAR)
    rust_sparse: Any = rustworkx.networkx_converter(SPARSE)
    return {
        "edge_connectivity": regular.edge_connectivity,
        "local_edge_connectivity": lambda: regular.edge_connectivity(*ENDS),
        "minimum_edge_cut": lambda: regular.mincut().value,
        "minimum_st_edge_cut": lambda: regular.mincut(*ENDS).value,
        "stoer_wagner": lambda: regular.mincut(capacity="weight").value,
        "local_node_connectivity": lambda: regular.vertex_connectivity(*ENDS),
        "node_connectivity": regular.vertex_connectivity,
        "maximum_flow": lambda: arcs.maxflow(*ENDS, "capacity").value,
        "maximum_flow_value": lambda: arcs.maxflow_value(*ENDS, "capacity"),
        "minimum_cut": lambda: arcs.mincut(*ENDS, "capacity").value,
        "minimum_cut_value": lambda: arcs.mincut_value(*ENDS, "capacity"),
        "gomory_hu_tree": lambda: sum(regular.gomory_hu_tree("capacity").es["flow"]),
        "bridges": lambda: len(sparse.bridges()),
    }, {
        "stoer_wagner": lambda: first(rustworkx.stoer_wagner_min_cut(rust, lambda e: e["weight"])),
        "bridges": lambda: len(rustworkx.bridges(rust_sparse)),
    }


def timed(call: Call) -> tuple[float, Any]:
    """The fastest of some runs, and the result."""
    times: list[float] = []
    while len(times) < RUNS and sum(times) < ENOUGH_SECONDS:
        start = time.perf_counter()
        found = call()
        found = list(found) if isinstance(found, Iterator) else found
        times.append(time.perf_counter() - start)
    return min(times), found


def figure(number: float) -> str:
    return f"{number:,.0f}" if number >= 100 else f"{number:#.3g}"


def row(name: str, others: list[Call | None]) -> list[str]:
    graph, arguments, value = CASES[name]
    homes = (nx, connectivity, connectivity.edge_augmentation)
    function = next(getattr(home, name) for home in homes if hasattr(home, name))
    ours, found = timed(lambda: function(GRAPHS[graph], *arguments, backend="arbpack"))
    theirs, expected = timed(lambda: function(GRAPHS[graph], *arguments, backend="networkx"))
    cells = [f"`{name}`", graph, figure(1000 * ours), figure(1000 * theirs), figure(theirs / ours)]
    values = [value(expected)]
    for other in others:
        seconds, result = timed(other) if other else (0.0, values[0])
        values.append(result)
        cells.append(figure(1000 * seconds) if other else "–")
    if set(values) != {value(found)}:
        sys.exit(f"{name}: we give {value(found)}, and the others {values}")
    return cells


def main() -> None:
    if set(CASES) != set(arbpack.backend.__all__):
        sys.exit("some function has no case")
    print("| Function | Graph | arbpack | networkx | Speed-up | igraph | rustworkx |")
    print("|---|---|" + "--:|" * 5)
    calls = rivals()
    for name in sys.argv[1:] or CASES:
        print("|", " | ".join(row(name, [own.get(name) for own in calls])), "|", flush=True)


if __name__ == "__main__":
    main()
