"""What earlier releases stored and offered still works. Each release's folder was made by that release's own code."""
