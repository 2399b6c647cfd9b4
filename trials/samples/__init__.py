"""Which machines are tested: the lot, the draw, seals and spares."""
