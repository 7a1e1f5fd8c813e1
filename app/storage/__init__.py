"""The tables and their queries. Each query takes a connection, so callers choose the transaction."""
