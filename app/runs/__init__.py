"""What can happen to a run from its request to its end, for the API, the workers and the commands."""
