"""A station's staff, as it lists them."""
