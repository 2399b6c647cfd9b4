"""From a pack and a record to a result, in exact arithmetic and with no Django."""
