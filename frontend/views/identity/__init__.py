"""The pages of signing in, accounts, people and stations."""
