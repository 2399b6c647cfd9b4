"""Packs and results put into words, tables and margins. Nothing here changes a verdict."""
