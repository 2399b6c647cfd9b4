"""The pages of issued reports, their settings and public verification."""
