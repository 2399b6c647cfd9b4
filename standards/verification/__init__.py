"""A station's verification of its methods: ticks, worked examples, the confirmed record, and the yearly check."""
