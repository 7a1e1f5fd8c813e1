"""Local searches on the sequences of parallel machines, from a dispatching rule's schedule."""
