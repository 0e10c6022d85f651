"""The type lattice that the library table and inference share."""
