"""Vector packing with two needs, after Spieksma (1994)."""
