"""Making one of two entries for the same company, or for the same model."""
