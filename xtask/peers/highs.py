"""The cost of the K cheapest arborescences from vertex 0 by HiGHS: highs.py K FILE

The linear program buys a share of each edge, so that a flow of K can go from the root to each
other vertex. Its optimum is whole. Building the matrices is not timed.
"""

import sys

import numpy as np
from protocol import read_edges, report
from scipy import sparse
from scipy.optimize import linprog


def main(k: str, path: str) -> None:
    edges = read_edges(path)
    count, sinks = len(edges.ends), edges.vertices - 1
    signs = np.tile([-1, 1], count)
    places = (edges.ends.ravel(), np.repeat(np.arange(count), 2))
    inflow = sparse.csr_matrix((signs, places))[1:]
    # The variables are the shares, and then one flow for each sink.
    flows = sparse.kron(sparse.identity(sinks), inflow)
    balance = sparse.hstack([sparse.csr_matrix((sinks * sinks, count)), flows])
    shares = sparse.vstack([sparse.identity(count)] * sinks)
    within = sparse.hstack([-shares, sparse.identity(count * sinks)])
    costs = np.concatenate([edges.values, np.zeros(count * sinks)])
    demands = int(k) * np.identity(sinks).ravel()
    zeros = np.zeros(count * sinks)
    report(lambda: round(linprog(costs, within, zeros, balance, demands, bounds=(0, 1)).fun))


if __name__ == "__main__":
    main(*sys.argv[1:])
