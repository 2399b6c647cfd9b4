"""Manufacturers: their models, requests and objections, and what they may see of the work."""
