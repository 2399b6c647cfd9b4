"""Manufacturers and their models, as stations list them."""
