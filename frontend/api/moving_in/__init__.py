"""Importing a station's own lists, and handing out the invitations."""
