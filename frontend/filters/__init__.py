"""Search and filters of the lists, which pages, API and exports share."""
