"""The pages of standards, their editions and sampling plans."""
