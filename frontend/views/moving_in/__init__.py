"""The pages that import a station's own lists, and hand out the invitations."""
