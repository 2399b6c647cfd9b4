"""The forms of an inspection's setup and signatures."""
