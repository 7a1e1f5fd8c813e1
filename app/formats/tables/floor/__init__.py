"""The sheets that describe the floor."""
