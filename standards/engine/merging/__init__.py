"""Carrying a station's changes to a pack over to a corrected one."""
