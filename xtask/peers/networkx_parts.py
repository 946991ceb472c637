"""The command beside networkx on random graphs: networkx_parts.py ARBPACK COUNT SEED"""

import itertools
import json
import random
import subprocess
import sys
from typing import Any

import networkx as nx


class Trial:
    """A random graph with capacities `c` and costs `weight`."""

    def __init__(self, arbpack: str, rng: random.Random) -> None:
        self.arbpack, size = arbpack, rng.randint(6, 30)
        edges, directed = rng.randint(size, 4 * size), rng.random() < 0.5
        self.graph = nx.relabel_nodes(nx.gnm_random_graph(size, edges, rng, directed), str)
        for _, _, values in self.graph.edges(data=True):
            values.update(c=rng.randint(1, 9), weight=rng.randint(0, 20))

    def ask(self, line: str) -> dict[str, Any]:
        command, *flags = line.split()
        text = json.dumps(nx.node_link_data(self.graph, edges="links"))
        words = [self.arbpack, command, "-", "--json", *flags]
        run = subprocess.run(words, input=text, capture_output=True, text=True, check=False)
        return dict(json.loads(run.stdout))

    def agree(self, line: str, field: str, theirs: object) -> None:
        ours = self.ask(line).get(field)
        if isinstance(ours, list):
            ours = {frozenset(group) for group in ours}
        if ours != theirs:
            sys.exit(f"{line}: {ours}, not {theirs}, in {self.graph.edges(data=True)}")

    def flow(self, source: str, sink: str) -> int:
        return int(nx.maximum_flow_value(self.graph, source, sink, capacity="c"))

    def paths(self) -> None:
        graph, ends = self.graph, "between --source 0 --sink 1"
        self.agree(f"{ends} --capacity c", "connectivity", self.flow("0", "1"))
        apart = nx.node_connectivity(graph, "0", "1")
        self.agree(f"{ends} --vertex-disjoint", "connectivity", apart)
        arcs = graph.to_directed()
        cost = nx.cost_of_flow(arcs, nx.max_flow_min_cost(arcs, "0", "1", capacity="c"))
        self.agree(f"{ends} --capacity c --cost weight", "cost", cost)
        least = min(self.flow(*pair) for pair in itertools.permutations("0123", 2))
        self.agree("connectivity --among 0,1,2,3 --capacity c", "connectivity", least)

    def trees(self) -> None:
        arcs = self.graph.to_directed()
        heaviest = nx.maximum_branching(arcs).size("weight")
        self.agree("pack --cost weight --maximize --branching", "cost", heaviest)
        if any(len(nx.descendants(arcs, root)) + 1 == len(arcs) for root in arcs):
            # With a large bonus for every arc, the heaviest branching spans.
            for _, _, values in arcs.edges(data=True):
                values["gain"] = 10_000 - values["weight"]
            cheapest = 10_000 * (len(arcs) - 1) - nx.maximum_branching(arcs, "gain").size("gain")
            self.agree("pack --k 1 --cost weight --any-root", "cost", cheapest)

    def pairs(self) -> None:
        classes = {frozenset(c) for c in nx.k_edge_components(self.graph, 3) if len(c) > 1}
        self.agree("pairs --k 3", "classes", classes)
        for branch in self.ask("pairs --capacity c")["tree"]:
            if branch["connectivity"] != self.flow(branch["from"], branch["to"]):
                sys.exit(f"pairs: {branch} in {self.graph.edges(data=True)}")

    def clusters(self) -> None:
        found = self.ask("clusters --all")["hierarchy"]
        for cluster in reversed(found):
            if cluster["parent"] is not None:
                found[cluster["parent"]]["vertices"] += cluster["vertices"]
        every = (nx.k_edge_subgraphs(self.graph, k) for k in range(1, 10))
        theirs = {frozenset(c) for c in itertools.chain(*every) if len(c) > 1}
        if theirs != {frozenset(cluster["vertices"]) for cluster in found}:
            sys.exit(f"clusters --all: {found} in {self.graph.edges}")


def main(arbpack: str, count: str, seed: str) -> None:
    rng = random.Random(int(seed))
    for _ in range(int(count)):
        trial = Trial(arbpack, rng)
        trial.paths()
        trial.trees()
        trial.clusters()
        if not trial.graph.is_directed():
            trial.pairs()
    print(f"networkx agrees on {count} graphs")


if __name__ == "__main__":
    main(*sys.argv[1:])
