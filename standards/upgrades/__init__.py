"""What a station does when an upgrade of Tilth changes a built-in pack."""
