"""Statistics of an interval order, read off its canonical intervals in linear time."""

from collections.abc import Sequence

from fishburn.structures.tally import greatest, occurrences
from fishburn.support.portable import portable, scratch


@portable
def fill_first_ends(levels: Sequence[int], ends: Sequence[int], first_end: list[int]) -> None:
    """For each c up to n, the earliest end of an element of level c or more; n if none."""
    size = len(levels)
    for level in range(size + 1):
        first_end[level] = size
    for i in range(size):
        first_end[levels[i]] = min(first_end[levels[i]], ends[i])
    for level in range(size - 1, -1, -1):
        first_end[level] = min(first_end[level], first_end[level + 1])


@portable
def fill_depths(levels: Sequence[int], ends: Sequence[int], depth: list[int]) -> None:
    """For each c up to n, the number of intervals that contain c. `depth` starts as zeros."""
    for i in range(len(levels)):
        depth[levels[i]] += 1
        depth[ends[i] + 1] -= 1
    for column in range(len(levels)):
        depth[column + 1] += depth[column]


@portable
def fill_cuts(levels: Sequence[int], ends: Sequence[int], cut: list[int]) -> None:
    """For each c below n, 1 if a block ends at c, which is when no interval goes on past it."""
    for i in range(len(levels)):
        cut[levels[i]] = max(cut[levels[i]], ends[i])
    reach = 0
    for column in range(len(levels)):
        reach = max(reach, cut[column])
        cut[column] = int(reach == column)


@portable
def longest_chain_size(levels: Sequence[int], ends: Sequence[int]) -> int:
    """Always taking the element that ends first gives a longest chain."""
    first_end = scratch(len(levels) + 1)
    fill_first_ends(levels, ends, first_end)
    length, stop = 0, first_end[0]
    for column in range(len(levels)):  # a fixed number of steps compiles without branches
        following = first_end[column + 1]
        length += column == stop
        stop = following if column == stop else stop
    return length


@portable
def largest_antichain_size(levels: Sequence[int], ends: Sequence[int]) -> int:
    """Intervals that meet in pairs have a common point."""
    depth = scratch(len(levels) + 1)
    fill_depths(levels, ends, depth)
    return greatest(depth)


@portable
def minimal_count(levels: Sequence[int], ends: Sequence[int]) -> int:
    return occurrences(levels, 0)


@portable
def maximal_count(levels: Sequence[int], ends: Sequence[int]) -> int:
    return occurrences(ends, greatest(levels))


@portable
def block_count(levels: Sequence[int], ends: Sequence[int]) -> int:
    cut = scratch(len(levels))
    fill_cuts(levels, ends, cut)
    return occurrences(cut, 1)


@portable
def enclosing_element(levels: Sequence[int], ends: Sequence[int]) -> int:
    """An element whose interval holds another strictly within, or -1: the 1 of a 3+1."""
    first_end = scratch(len(levels) + 1)
    fill_first_ends(levels, ends, first_end)
    for i in range(len(levels)):
        if first_end[levels[i] + 1] < ends[i]:
            return i
    return -1


@portable
def is_semiorder(levels: Sequence[int], ends: Sequence[int]) -> int:
    return int(enclosing_element(levels, ends) < 0)
