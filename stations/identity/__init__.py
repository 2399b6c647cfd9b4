"""Who is who: stations, people, accounts, and proving it at sign-in."""
