"""Who has each inspection, and when it is due."""
