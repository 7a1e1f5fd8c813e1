"""Faults staged on real processes. Each drill harms only what it has started itself, on loopback."""
