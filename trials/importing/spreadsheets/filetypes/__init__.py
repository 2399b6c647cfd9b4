"""One reader for each type of file. Each gives grids, and knows nothing of what their cells mean."""
