"""Signed messages to the addresses that the operator has configured."""
