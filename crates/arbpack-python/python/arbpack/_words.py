"""Keyword arguments as the command's flags, and its messages in Python's terms."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from ._values import spelled

_QUOTED_OR_FLAG = re.compile(
    r""""[^"]*"|'--([a-z-]+)(?: <[^']*>)?'|(?<![\w-])--([a-z][a-z-]*)( <?[A-Z]+\b>?)?"""
)
_ADVICE = {
    "; --json or -o has all": "",
    "`arbpack pairs --undirected`": "arbpack.pairs(undirected=True)",
    "`arbpack pairs`": "arbpack.pairs",
    "--among A,B,C": "among=[a, b, c]",
}
_SWITCHES = {"directed", "undirected", "largest_component", "merge_pairs", "proof", "timings"}
_SWITCHES |= {"header", "no_header", "toward", "maximize", "spanning_trees", "any_root", "all"}
_SWITCHES |= {"branching", "shallow", "partial", "vertex_disjoint"}


def flags(options: Mapping[str, Any]) -> list[str]:
    """None and a switch that is off are left out, and a list repeats its flag."""
    words = []
    for name, value in options.items():
        flag = "--" + name.rstrip("_").replace("_", "-")
        if name in _SWITCHES:
            words += [flag] if value else []
        elif value is not None:
            values = value if isinstance(value, list) else [value]
            words += [f"{flag}={spelled(one)}" for one in values]
    return words


def name_list(names: Iterable[str]) -> str:
    """Names as one row of CSV."""
    return ",".join('"' + name.replace('"', '""') + '"' for name in names)


def in_python(message: str, *, advice_only: bool = False) -> str:
    """Names keywords in place of flags. What stands in quotes is the user's, and stays."""

    def keyword(match: re.Match[str]) -> str:
        flag = match[1] or match[2]
        if flag is None:
            return match[0]
        name = "from_" if flag == "from" else flag.replace("-", "_")
        return name + ("=True" if name in _SWITCHES else "=..." if match[3] else "")

    for theirs, ours in _ADVICE.items():
        message = message.replace(theirs, ours)
    return message if advice_only else _QUOTED_OR_FLAG.sub(keyword, message)


def usage(message: str) -> str:
    """The first paragraph of a complaint about the flags."""
    return in_python(" ".join(message.removeprefix("error: ").split("\n\n")[0].split()))
