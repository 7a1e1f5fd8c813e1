"""A seeded fuzzer for the parsers of tables, dates, numbers and workbooks."""
