"""Keeping every process busy, in a build that is given several."""

import atexit
from collections.abc import Callable
from typing import Generic, TypeVar

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util.parallel import ParallelTasks, make_chunks, parallel_available

T = TypeVar("T")


def deal_pages(app: Sphinx, env: BuildEnvironment, docnames: list[str]) -> None:
    """Order the pages so that each of Sphinx's batches gets a share of every folder."""
    if app.parallel > 1:
        batches = len(make_chunks(docnames, app.parallel))
        docnames[:] = [name for first in range(batches) for name in docnames[first::batches]]


class Task(Generic[T]):
    """Work whose result is wanted later. It must change nothing, and its result must pickle.

    With ``fork`` it starts at once, in another process. Otherwise it is done when it is asked for.
    """

    def __init__(self, work: Callable[[], T], *, fork: bool) -> None:
        self._work, self._results = work, list[T]()
        self._process = ParallelTasks(1) if fork and parallel_available else None
        if self._process:
            self._process.add_task(work, None, lambda _, result: self._results.append(result))
            atexit.register(self._process.terminate)  # A build that stops must not wait for it.

    def result(self) -> T:
        """Wait for the work to end. Ask only once."""
        if not self._process:
            return self._work()
        atexit.unregister(self._process.terminate)
        self._process.join()
        return self._results.pop()
