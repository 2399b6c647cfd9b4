"""The pages of margins, statistics and an edition's impact."""
