"""Time-stamps (RFC 3161) and validation data, with which a signature outlives its certificate."""
