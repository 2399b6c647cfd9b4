"""Acts that rearrange readings: each is stored whole or not at all, under one entry of the audit chain."""
