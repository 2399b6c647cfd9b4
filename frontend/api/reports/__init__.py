"""The routes of issued reports and their settings."""
