"""The networkx backend: `networkx.edge_connectivity(G, backend="arbpack")`.

Each function here stands in for that of the same name, with its arguments, results and exceptions.
One that cannot answer a call in the same way raises `NotImplementedError`, and networkx falls back.
"""

from typing import Any

from ._augmentation import bridge_augmentation, k_edge_augmentation, one_edge_augmentation
from ._branchings import (
    maximum_branching,
    maximum_spanning_arborescence,
    minimum_branching,
    minimum_spanning_arborescence,
)
from ._components import (
    bridge_components,
    bridges,
    has_bridges,
    k_edge_components,
    k_edge_subgraphs,
)
from ._edge_cuts import (
    edge_connectivity,
    edge_disjoint_paths,
    is_k_edge_connected,
    is_locally_k_edge_connected,
    local_edge_connectivity,
    minimum_edge_cut,
    minimum_st_edge_cut,
    stoer_wagner,
)
from ._flows import (
    gomory_hu_tree,
    max_flow_min_cost,
    maximum_flow,
    maximum_flow_value,
    minimum_cut,
    minimum_cut_value,
)
from ._node_cuts import (
    all_pairs_node_connectivity,
    average_node_connectivity,
    local_node_connectivity,
    minimum_node_cut,
    minimum_st_node_cut,
    node_connectivity,
    node_disjoint_paths,
)

__all__ = [
    "all_pairs_node_connectivity",
    "average_node_connectivity",
    "bridge_augmentation",
    "bridge_components",
    "bridges",
    "edge_connectivity",
    "edge_disjoint_paths",
    "gomory_hu_tree",
    "has_bridges",
    "is_k_edge_connected",
    "is_locally_k_edge_connected",
    "k_edge_augmentation",
    "k_edge_components",
    "k_edge_subgraphs",
    "local_edge_connectivity",
    "local_node_connectivity",
    "max_flow_min_cost",
    "maximum_branching",
    "maximum_flow",
    "maximum_flow_value",
    "maximum_spanning_arborescence",
    "minimum_branching",
    "minimum_cut",
    "minimum_cut_value",
    "minimum_edge_cut",
    "minimum_node_cut",
    "minimum_spanning_arborescence",
    "minimum_st_edge_cut",
    "minimum_st_node_cut",
    "node_connectivity",
    "node_disjoint_paths",
    "one_edge_augmentation",
    "stoer_wagner",
]


def convert_from_nx(graph: Any, *args: Any, **kwargs: Any) -> Any:
    """The graph itself. Each call reads it anew, so no copy can go stale."""
    return graph


def convert_to_nx(result: Any, **kwargs: Any) -> Any:
    """Results are networkx's own types already."""
    return result
