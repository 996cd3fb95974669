"""List, rank, sample, sweep: everything that visits objects."""
