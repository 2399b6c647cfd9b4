"""Acceptance sampling by GB/T 2828.1: its tables, and what a plan proves."""
