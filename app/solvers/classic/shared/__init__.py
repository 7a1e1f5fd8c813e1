"""The timing and scoring that the methods have in common."""
