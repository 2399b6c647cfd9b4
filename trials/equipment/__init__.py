"""The station's instruments: their register and certificates, and whether they were fit for a sheet."""
