"""A function mapped over items in worker processes, with the results in order.

Each worker has a pipe of its own, so its death is an end of file. The standard library's pools share one
pipe, and wait for ever if a worker is killed in the middle of writing to it.
"""

import contextlib
import gc
import multiprocessing
import signal
from collections.abc import Callable, Iterable, Iterator
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any, TypeVar

from ..diagnostics import SsfconvError

Item = TypeVar("Item")
Result = TypeVar("Result")


def _serve(function: Callable[[Any], Any], pipe: Connection, parents_end: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    parents_end.close()
    gc.freeze()
    with contextlib.suppress(EOFError, ConnectionError):
        while True:
            pipe.send(function(pipe.recv()))


@contextlib.contextmanager
def _interrupts_held() -> Iterator[None]:
    """Ctrl-C must not reach a new worker before it has learnt to leave that to its parent."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


@contextlib.contextmanager
def _talking() -> Iterator[None]:
    try:
        yield
    except (EOFError, OSError):
        raise SsfconvError("a worker process died, perhaps for lack of memory; try -j 1") from None


class _Pool:
    """Workers start as they are needed, and each has one task at a time, so no pipe can fill up both ways."""

    def __init__(self, function: Callable[[Any], Any], size: int) -> None:
        self._function = function
        self._size = size
        self._workers: dict[Connection, BaseProcess] = {}
        self._tasks: dict[Connection, int] = {}
        self.results: dict[int, Any] = {}

    def submit(self, number: int, argument: Any) -> None:
        if len(self._tasks) == self._size:
            self.collect()
        pipe = next((pipe for pipe in self._workers if pipe not in self._tasks), None) or self._start()
        with _talking():
            pipe.send(argument)
        self._tasks[pipe] = number

    def collect(self) -> None:
        """Wait for one result."""
        ready = wait(list(self._tasks))
        pipe = next(pipe for pipe in self._tasks if pipe in ready)
        with _talking():
            self.results[self._tasks.pop(pipe)] = pipe.recv()

    def _start(self) -> Connection:
        ours, theirs = multiprocessing.Pipe()
        process = multiprocessing.Process(target=_serve, args=(self._function, theirs, ours), daemon=True)
        with _interrupts_held(), theirs:
            process.start()
            self._workers[ours] = process
        return ours

    def close(self) -> None:
        for pipe, process in self._workers.items():
            process.kill()
            process.join()
            pipe.close()


def map_in_order(
    function: Callable[[Any], Result], items: Iterable[Item], argument_of: Callable[[Item], Any], size: int
) -> Iterator[tuple[Item, Result]]:
    """Each item with its result. Only `argument_of(item)` is sent to a worker."""
    waiting: dict[int, Item] = {}
    with contextlib.closing(_Pool(function, size)) as pool:

        def finished(most_waiting: int) -> Iterator[tuple[Item, Result]]:
            while waiting and ((oldest := next(iter(waiting))) in pool.results or len(waiting) > most_waiting):
                if oldest in pool.results:
                    yield waiting.pop(oldest), pool.results.pop(oldest)
                else:
                    pool.collect()

        for number, item in enumerate(items):
            pool.submit(number, argument_of(item))
            waiting[number] = item
            yield from finished(3 * size)
        yield from finished(0)
