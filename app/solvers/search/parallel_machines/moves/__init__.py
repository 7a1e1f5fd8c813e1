"""The neighbourhood: insertions and swaps of segments, and ruin and recreate."""
