"""The demo's synthetic data, made through the real services."""
