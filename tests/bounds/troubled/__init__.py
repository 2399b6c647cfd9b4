"""An app of jobs that hang, each in its own way, for real servers and workers to run."""
