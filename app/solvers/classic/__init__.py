"""The methods of the four papers, one a file. docs/algorithms.md says how their gaps are filled."""
