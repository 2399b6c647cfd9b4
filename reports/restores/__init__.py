"""After a restore: what is carried over from newer data, what is lost, and the checklist where that data is gone."""
