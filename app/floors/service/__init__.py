"""Floors in the database: writing, timers, publication, reading and upkeep."""
