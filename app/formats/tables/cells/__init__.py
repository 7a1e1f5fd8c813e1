"""Reading a table's cells into records."""
