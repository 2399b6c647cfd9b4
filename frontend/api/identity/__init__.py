"""The routes of signing in, accounts, people and stations."""
