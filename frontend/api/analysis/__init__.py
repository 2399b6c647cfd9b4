"""The routes of margins, statistics and an edition's impact."""
