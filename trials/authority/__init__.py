"""Who is authorised to test, review and approve, and who stands too close to an inspection to sign it."""
