"""One call: the graph goes over, the command runs, and its answer or complaint comes back."""

from __future__ import annotations

import os
import re
import warnings
from collections.abc import Hashable, Iterable, Iterator
from typing import Any, Literal, TypedDict

from . import _native
from ._answer import Answer
from ._errors import InputError, UsageError
from ._libraries import listing
from ._records import Edge
from ._source import column_name, load
from ._words import flags, in_python, usage


class Reading(TypedDict, total=False):
    """How a graph is read. The last six are for files, and `from_` and `to` for data frames too."""

    directed: bool | None
    undirected: bool
    #: The name of a column or attribute, or a value for each edge.
    capacity: Any
    missing: float | None
    merge_pairs: bool
    largest_component: bool
    from_: Hashable
    to: Hashable
    format: str | None
    header: bool | None
    no_header: bool
    sheet: str | int | None
    index: int | None


class Options(Reading, total=False):
    """The keyword arguments that all questions take."""

    proof: bool
    method: Literal["auto", "paper"]
    threads: int | None
    timings: bool
    #: A file to write as well, as `Answer.save` does.
    output: str | os.PathLike[str] | None


class Question:
    def __init__(self, command: str, graph: Any, options: Any, cost: Any = None) -> None:
        known = (Reading if command in ("verify", "explain") else Options).__annotations__
        for name in options.keys() - known.keys():
            raise TypeError(f"{command}() got an unexpected keyword argument {name!r}")
        self.command, self.options = command, dict(options)
        capacity = options.get("capacity")
        self.graph = load(graph, "<graph>", {"capacity": capacity, "cost": cost}, options)
        self.candidates = self.graph
        self._name_columns(capacity=capacity, cost=cost)
        if self.graph.edges is not None:
            self.options.update(from_=None, to=None)
        for name, opposite in [("directed", "undirected"), ("header", "no_header")]:
            if options.get(name) is not None and not options[name]:
                self.options[opposite] = True
        if options.get("output") is not None:
            self.options["output"] = os.fsdecode(options["output"])

    def _name_columns(self, **columns: Any) -> None:
        given = ((role, column) for role, column in columns.items() if column is not None)
        self.options.update((role, column_name(role, column)) for role, column in given)

    def offer(self, candidates: Any, cost: Any) -> None:
        """Gives the question the links that may be added, and their column of prices."""
        if cost is None and not isinstance(candidates, str | os.PathLike):
            candidates = list(candidates) if isinstance(candidates, Iterator) else candidates
            cost = [1] * (len(listing(candidates, None, (None, None)).ends) // 2)
        wanted = {"capacity": self.options.get("capacity"), "cost": cost}
        reading = {"missing": self.options.get("missing")}
        self.candidates = load(candidates, "<candidates>", wanted, reading, like=self.graph)
        self.options["candidates"] = self.candidates.word
        self._name_columns(cost=cost)

    def name(self, node: Hashable) -> str | None:
        return None if node is None else self.graph.name(node)

    def names(self, nodes: Any) -> list[str]:
        """Of one node, or of a list, set or other collection that is no node itself."""
        if nodes is None:
            return []
        if (
            isinstance(nodes, str | bytes)
            or not isinstance(nodes, Iterable)
            or self.graph.has(nodes)
        ):
            return [self.graph.name(nodes)]
        if isinstance(nodes, tuple) and self.graph.edges and not all(map(self.graph.has, nodes)):
            self.graph.name(nodes)  # It may be a node that was mistyped.
        return list(map(self.graph.name, nodes))

    def edge_ids(self, edges: Any) -> list[Any]:
        """Of ids, edges of an answer, (u, v) with all that are parallel to it, or (u, v, key)."""
        listed = (
            list(edges) if isinstance(edges, Iterable) and not isinstance(edges, Edge) else [edges]
        )
        ids = [edge.id if isinstance(edge, Edge) else edge for edge in listed]
        pairs = [edge for edge in ids if isinstance(edge, tuple | list)]
        if pairs:
            names, ends = self._run("info", [], {"output": None}).graph()
        for pair in pairs:
            named, keys = set(map(self.graph.name, pair[:2])), self.graph.keys
            found = [at for at, tail, head in ends if {names[tail], names[head]} == named]
            found = [at for at in found if len(pair) == 2 or keys and keys[at] == pair[2]]
            if not found:
                raise InputError(f"the graph has no edge {pair!r}")
            ids += found
        return [one for one in ids if not isinstance(one, tuple | list)]

    def _run(self, command: str, paths: Iterable[str], own: dict[str, Any]) -> _native.Report:
        words = [command, *flags(self.options | own), "--", self.graph.word, *paths]
        sources = (self.graph, self.candidates)
        graphs = {source.word: source.edges for source in sources if source.edges is not None}
        try:
            return _native.answer(words, graphs)
        except UsageError as error:
            raise UsageError(usage(str(error))) from None
        except InputError as error:
            raise InputError(self._located(in_python(str(error)))) from None

    def ask(self, *paths: str, **own: Any) -> Answer:
        report = self._run(self.command, paths, own)
        for kind, note in report.notes:
            if kind == "warning":
                warnings.warn(self._located(in_python(note)), stacklevel=3)
        return Answer(report, (self.graph, self.candidates))

    def _located(self, message: str) -> str:
        """A graph in memory has no lines, so this names the edge."""
        for source in (self.graph, self.candidates):
            line = re.match(re.escape(source.word) + r"\W+(?:line )?(\d+): ", message)
            ends = line and source.edges and source.edges.ends(int(line[1]) - 1)
            if line and ends:
                message = f"the edge {tuple(map(source.node, ends))!r}: {message[line.end() :]}"
        message = re.sub(r"^<(graph|candidates)>: ", "", message)
        return re.sub(r"^<(graph|candidates)>", r"the \1", message)
