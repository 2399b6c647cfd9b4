"""The forms of signing in, accounts, people and stations."""
