"""The web server inside `serve`."""
