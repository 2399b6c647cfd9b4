"""The pack language: a standard's shape and formulas, and loading and checking one."""
