"""Mixed-integer models on SCIP. Like CP-SAT's, they state the timing of the rules that they take."""
