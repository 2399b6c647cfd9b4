"""Any JPEG or PNG as a small upright picture, without ever holding all of a large one's pixels."""
