"""Spreadsheets in and out: lot lists, whole problems, the template and the schedule."""
