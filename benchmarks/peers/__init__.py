"""Testfloor beside other open solvers, on the same problems."""
