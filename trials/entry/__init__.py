"""What technicians write down: an inspection's setup, its cells and readings, and its photos."""
