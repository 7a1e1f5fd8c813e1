"""From a lot list's records to jobs."""
