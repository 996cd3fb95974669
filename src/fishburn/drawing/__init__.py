"""One geometry for each picture, and the back ends that render it."""
