"""One archive of data, files and keys, which restores onto either database and into any later release."""
