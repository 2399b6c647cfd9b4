"""From a list's file to its records, and what a person is asked on the way. Nothing here touches the database."""
