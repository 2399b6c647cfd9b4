"""Which issued reports relied on an instrument."""
