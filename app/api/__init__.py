"""The HTTP interface: one router a noun, with no SQL and no scheduling in a handler."""
