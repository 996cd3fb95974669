"""Progress of long jobs, told to whoever listens."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")
Listener = Callable[[str, int, int], object]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def on_progress(listener: Listener) -> Iterator[None]:
    """Within this block, long jobs call ``listener(stage, done, total)`` as they go."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def tracked(steps: Iterable[T], stage: str, total: int, every: int = 1) -> Iterator[T]:
    """Yield the steps, and report `every` so many as done when the next is asked for."""
    listener = _listener.get()
    for done, step in enumerate(steps, 1):
        yield step
        if listener is not None and (done % every == 0 or done == total):
            listener(stage, done, total)
