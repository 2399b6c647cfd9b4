"""The certificate with which `serve` speaks https: from an authority of its own, or supplied by the station."""
