"""Exact numbers: reading, arithmetic, bounds, rounding and statistics. Nothing here knows of a pack."""
