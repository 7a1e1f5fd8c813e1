"""The constructor: a list scheduler that builds a first plan in one pass."""
