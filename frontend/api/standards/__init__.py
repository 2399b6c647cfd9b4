"""The routes of standards, their editions and sampling plans."""
