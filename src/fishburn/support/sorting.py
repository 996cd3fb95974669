"""Sorting integers. Long runs of them go packed and through NumPy, or they would miss the cache."""

from array import array
from collections.abc import Sequence
from typing import Any

# From this length on, NumPy repays its import.
_LONG = 30_000


def sorting_order(keys: Sequence[int]) -> Sequence[int]:
    """The indices in the order of their keys. Ties keep their order."""
    if len(keys) < _LONG:
        return sorted(range(len(keys)), key=keys.__getitem__)
    return _packed(_in_numpy(keys).argsort(kind="stable"))


def gathered(values: Sequence[int], indices: Sequence[int]) -> Sequence[int]:
    """The values at these indices."""
    if len(indices) < _LONG:
        return [values[i] for i in indices]
    return _packed(_in_numpy(values)[_in_numpy(indices)])


def _in_numpy(numbers: Sequence[int]) -> Any:
    import numpy as np

    if isinstance(numbers, array):
        return np.asarray(numbers)
    return np.fromiter(numbers, np.int64, len(numbers))


def _packed(numbers: Any) -> Sequence[int]:
    return array("i", numbers.astype("i").tobytes())
