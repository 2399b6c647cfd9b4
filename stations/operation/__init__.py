"""Keeping an installation running: jobs, mail, backups and its status."""
