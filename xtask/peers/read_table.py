"""Reading edges and numbering their vertices: read_table.py ncol|igraph|polars FILE

`ncol` reads names that blanks part, and the others CSV with a header. The value is
the number of vertices.
"""

import sys

import igraph
import pandas as pd
import polars as pl
from protocol import report


def by_ncol(path: str) -> int:
    return int(igraph.Graph.Read_Ncol(path, directed=True).vcount())


def by_igraph(path: str) -> int:
    """igraph has no reader for CSV, and its manual goes through pandas."""
    return int(igraph.Graph.DataFrame(pd.read_csv(path), use_vids=False).vcount())


def by_polars(path: str) -> int:
    ends = pl.read_csv(path).select(pl.all().cast(pl.String).cast(pl.Categorical))
    return int(pl.concat(ends.get_columns()).n_unique())


def main(peer: str, path: str) -> None:
    read = {"ncol": by_ncol, "igraph": by_igraph, "polars": by_polars}[peer]
    report(lambda: read(path))


if __name__ == "__main__":
    main(*sys.argv[1:])
