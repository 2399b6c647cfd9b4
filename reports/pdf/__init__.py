"""Laying out reports, certificates and raw records on pages."""
