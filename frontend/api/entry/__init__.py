"""The routes through which a device sends and fetches readings and files."""
