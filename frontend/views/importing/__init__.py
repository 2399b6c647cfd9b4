"""The pages that import and export an inspection's readings."""
