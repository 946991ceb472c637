"""One call: the graph goes over, the command runs, and its answer or complaint comes back."""

from __future__ import annotations

import os
import re
import warnings
from collections.abc import Hashable, Iterable
from typing import Any, Literal, TypedDict

from . import _native
from ._answer import Answer
from ._errors import InputError, UsageError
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
            if options.get(name) is False:
                self.options[opposite] = True
        if options.get("output") is not None:
            self.options["output"] = os.fsdecode(options["output"])

    def _name_columns(self, **columns: Any) -> None:
        given = ((role, column) for role, column in columns.items() if column is not None)
        self.options.update((role, column_name(role, column)) for role, column in given)

    def offer(self, candidates: Any, cost: Any) -> None:
        """Gives the question the links that may be added, and their column of prices."""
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
        if isinstance(nodes, str) or not isinstance(nodes, Iterable):
            return [self.graph.name(nodes)]
        if isinstance(nodes, tuple | frozenset) and self.has(nodes):
            return [self.graph.name(nodes)]
        return list(map(self.graph.name, nodes))

    def has(self, node: Hashable) -> bool:
        try:
            return bool(self.graph.node(self.graph.name(node)) == node)
        except ValueError:
            return False

    def ask(self, *paths: str, **own: Any) -> Answer:
        sources = (self.graph, self.candidates)
        words = [self.command, *flags(self.options | own), "--", self.graph.word, *paths]
        graphs = {source.word: source.edges for source in sources if source.edges is not None}
        try:
            report = _native.answer(words, graphs)
        except UsageError as error:
            raise UsageError(usage(str(error))) from None
        except InputError as error:
            raise InputError(self._located(in_python(str(error)))) from None
        for kind, note in report.notes:
            if kind == "warning":
                warnings.warn(self._located(in_python(note)), stacklevel=3)
        return Answer(report, sources)

    def _located(self, message: str) -> str:
        """A graph in memory has no lines, so this names the edge."""
        for source in (self.graph, self.candidates):
            line = re.match(re.escape(source.word) + r"\W+(?:line )?(\d+): ", message)
            ends = line and source.edges and source.edges.ends(int(line[1]) - 1)
            if line and ends:
                message = f"the edge {tuple(map(source.node, ends))!r}: {message[line.end() :]}"
        message = re.sub(r"^<(graph|candidates)>: ", "", message)
        return re.sub(r"^<(graph|candidates)>", r"the \1", message)
