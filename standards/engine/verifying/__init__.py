"""Method verification: what each part of a standard rests on, and running worked examples."""
