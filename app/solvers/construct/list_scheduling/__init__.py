"""List scheduling: take the operations by priority, and append each to the machine that suits it."""
