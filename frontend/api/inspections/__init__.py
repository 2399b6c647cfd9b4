"""The routes of an inspection's setup, result and signatures."""
