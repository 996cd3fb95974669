"""--jobs and --scheduler: where a command's tasks run."""

import logging
import warnings
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from typing import Any

import fishburn
from fishburn.cli.streams import progress_bar
from fishburn.support.checks import optional_module
from fishburn.support.errors import ClusterError, InputError
from fishburn.support.tasks import Workers
from fishburn.support.text import quoted

_CONNECT_SECONDS = 3
_FIRST_WORKER_SECONDS = 10


@contextmanager
def workers(jobs: int | None, scheduler: str | None) -> Iterator[Workers]:
    """This machine's cores or a Dask cluster, with a progress bar for what runs there."""
    if scheduler is None:
        with progress_bar():
            yield Workers(jobs)
        return
    if jobs is not None:
        raise InputError("--jobs is for this machine, so it does not go with --scheduler")
    distributed = optional_module("distributed", "'fishburn[cluster]'")
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    with _connected(distributed, scheduler) as client, progress_bar():
        try:
            _check_workers(client, scheduler)
            yield Workers(executor=client.get_executor(pure=False))
        except ClusterError:
            raise
        except distributed.KilledWorker:
            raise ClusterError("one task has taken down several workers in a row") from None
        except (CancelledError, OSError, distributed.client.ClosedClientError):
            raise ClusterError(f"lost the scheduler at {quoted(scheduler)}") from None


def _connected(distributed: Any, address: str) -> Any:
    if not address.strip():  # Dask would start a cluster of its own
        raise InputError("--scheduler needs an address, such as tcp://127.0.0.1:8786")
    try:
        with warnings.catch_warnings(action="ignore"):
            return distributed.Client(
                address.strip(), timeout=_CONNECT_SECONDS, set_as_default=False
            )
    except (ValueError, TypeError):
        raise InputError(f"{quoted(address)} is no address such as tcp://127.0.0.1:8786") from None
    except Exception:  # what answers there, or fails to, decides the type
        raise ClusterError(
            f"no Dask scheduler answers at {quoted(address)}: is `dask scheduler` running there?"
        ) from None


def _check_workers(client: Any, address: str) -> None:
    try:
        client.wait_for_workers(1, timeout=_FIRST_WORKER_SECONDS)
    except TimeoutError:
        raise ClusterError(
            f"the scheduler at {quoted(address)} has no workers: start one with `dask worker`"
        ) from None

    def version() -> str:
        import fishburn

        return fishburn.__version__

    for worker, found in client.run(version, on_error="return").items():
        if isinstance(found, ImportError) or (
            isinstance(found, str) and found != fishburn.__version__
        ):
            raise ClusterError(f"the worker at {worker} needs fishburn {fishburn.__version__}")
