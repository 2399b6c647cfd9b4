"""Issued reports and certificates: numbers, frozen snapshots, PDFs, signatures and verification."""
