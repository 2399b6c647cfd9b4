"""Whatever took trust or access away after the backup is done again. What only gave some is lost with the rest."""
