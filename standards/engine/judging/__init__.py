"""From figures to a result: items, deviations, what is missing, and the verdict."""
