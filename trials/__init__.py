"""Inspections, from the first reading to the last signature."""

from stations import moved

moved.install(__name__)
