"""Importing a station's own lists: instruments, manufacturers and staff."""
