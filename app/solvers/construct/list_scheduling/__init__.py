"""The constructor: a list scheduler that builds a first timetable in one pass."""
