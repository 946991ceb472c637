"""Runs networkx's own tests of the backend's functions against it, and counts those that reach it.

networkx's switch for this demands the very graph that it would have returned itself, though cut
trees and branchings are not unique. So this calls the backend in place of each function instead.
"""

import collections
import sys
from collections.abc import Callable, Iterator
from typing import Any

import arbpack.backend
import pytest
from networkx.utils.backends import _dispatchable

SUITES = ["connectivity", "flow", "tree.tests.test_branchings", "tests.test_bridges"]


class Counter:
    """A plugin of pytest."""

    def __init__(self) -> None:
        self.calls: collections.Counter[str] = collections.Counter()
        self.tests: collections.Counter[str] = collections.Counter()

    def dispatch(self, usual: Callable[..., Any]) -> Callable[..., Any]:
        def call(function: Any, /, *args: Any, **kwargs: Any) -> Any:
            if function.name in arbpack.backend.__all__ and not kwargs.get("backend"):
                try:
                    self.calls["tried"] += 1
                    return usual(function, *args, **kwargs | {"backend": "arbpack"})
                except NotImplementedError:
                    self.calls["declined"] += 1
            return usual(function, *args, **kwargs)

        return call

    @pytest.fixture(autouse=True)
    def through_the_backend(self, monkeypatch: pytest.MonkeyPatch) -> Iterator[None]:
        self.calls.clear()
        monkeypatch.setattr(_dispatchable, "__call__", self.dispatch(_dispatchable.__call__))
        yield

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if report.when == "call" and self.calls["tried"]:
            is_reached = self.calls["tried"] > self.calls["declined"]
            self.tests[report.outcome if is_reached else "declined in full"] += 1


def main() -> int:
    counter, suites = Counter(), [f"networkx.algorithms.{suite}" for suite in SUITES]
    code = pytest.main(["-q", "-pno:cacheprovider", "--pyargs", *suites, *sys.argv[1:]], [counter])
    print("Tests that call the backend:", dict(counter.tests))
    return code or int(not counter.tests["passed"])


if __name__ == "__main__":
    sys.exit(main())
