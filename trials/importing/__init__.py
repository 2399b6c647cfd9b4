"""Readings into and out of files."""
