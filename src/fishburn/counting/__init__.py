"""Numbers, distributions and series: everything that has a formula."""
