"""The routes that import and export files."""
