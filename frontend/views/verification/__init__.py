"""Method verification: ticks, worked examples, the record, and the yearly check."""
