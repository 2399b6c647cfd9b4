"""An inspection's own pages: the list, its setup, its summary, and its result with the signatures."""
