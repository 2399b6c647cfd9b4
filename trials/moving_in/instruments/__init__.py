"""The register of instruments, as stations write it."""
