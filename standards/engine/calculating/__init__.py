"""A record set against its pack: reading it, and working out its figures and limits."""
