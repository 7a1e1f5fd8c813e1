"""The neighbourhood: drawing a move as a list of relocations, and carrying those out."""
