"""The parts of `encode`: each turns some of a problem's rules into arrays."""
