"""What a pack that loads would still judge wrongly."""
