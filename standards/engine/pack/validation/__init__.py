"""What must hold between the parts of a pack."""
