"""The disjunctive graph: the engine for machines that routes, ovens or scarce tools couple."""
