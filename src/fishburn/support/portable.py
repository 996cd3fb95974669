"""Functions with one definition that runs both as plain Python and compiled by Numba.

Nothing here imports Numba: `fishburn.support.jit` picks these up when it is first needed.
"""

from collections.abc import Callable
from typing import Any, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])

# Compiled loops hold letters in bytes and sets of letters in the bits of one word.
MAX_COMPILED_SIZE = 60
SCRATCH_CAPACITY = 2 * MAX_COMPILED_SIZE + 8

PORTABLE: list[Callable[..., Any]] = []


def portable(function: Function) -> Function:
    """Let compiled code call this function. It may use loops, integers and `scratch` only."""
    PORTABLE.append(function)
    return function


def scratch(length: int) -> list[int]:
    """A list of zeros. Compiled, it lives on the stack and holds up to `SCRATCH_CAPACITY`."""
    return [0] * length
