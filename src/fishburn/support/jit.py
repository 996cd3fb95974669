"""Compilation by Numba. Importing this module takes half a second, so small jobs never do."""

import zlib
from collections.abc import Callable
from functools import cache
from inspect import getfile
from pathlib import Path
from typing import Any, cast

import numba
from numba.core import cgutils, types
from numba.extending import intrinsic, overload, register_jitable

from fishburn.support.portable import PORTABLE, SCRATCH_CAPACITY, Function, scratch

# Kernels allocate nothing, so they go without reference counts, which block vectorisation.
_OPTIONS = {"error_model": "numpy", "_nrt": False}


def kernel(function: Function) -> Function:
    """Compile on first call, free of the GIL, and keep the code on disk if that is possible."""
    for helper in PORTABLE:
        _register(helper)
    try:
        compiled = numba.njit(nogil=True, cache=True, **_OPTIONS)(function)
    except RuntimeError:  # no folder for the cache can be written
        compiled = numba.njit(nogil=True, **_OPTIONS)(function)
    return cast(Function, compiled)


def specialised(function: Function, name: str, helper: Callable[..., Any]) -> Function:
    """Compile a closure over a portable `helper`, with a place of its own in the cache.

    Numba notices edits to the kernel's file alone, so the name also covers the helper's.
    """
    function.__qualname__ = f"{name}_{zlib.crc32(Path(getfile(helper)).read_bytes()):08x}"
    return kernel(function)


@cache
def _register(helper: Callable[..., Any]) -> None:
    register_jitable(forceinline=True, **_OPTIONS)(helper)


def _fma(_context: Any, a: Any, b: Any, c: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.fma(*arguments)

    return types.float64(types.float64, types.float64, types.float64), generate


# a * b + c with a single rounding, on every processor and without `fastmath`.
fma: Callable[[float, float, float], float] = intrinsic(_fma)


def _stack_memory(_context: Any) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, _arguments: Any) -> Any:
        return cgutils.alloca_once(builder, context.get_data_type(types.int64), SCRATCH_CAPACITY)

    return types.CPointer(types.int64)(), generate


_reserve = intrinsic(_stack_memory)


def _compiled_scratch(length: Any) -> Any:
    def on_stack(length: Any) -> Any:
        cells = numba.carray(_reserve(), length)
        for i in range(length):
            cells[i] = 0
        return cells

    return on_stack


# Inlined, so that the memory belongs to the frame of the function that asks for it.
overload(scratch, inline="always", strict=False)(_compiled_scratch)
