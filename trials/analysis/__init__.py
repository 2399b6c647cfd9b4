"""What is worked out from results for information: margins, statistics, and an edition's impact."""
