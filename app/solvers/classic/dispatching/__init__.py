"""Dispatching rules: the floor is played forward, and a free machine takes a waiting lot."""
