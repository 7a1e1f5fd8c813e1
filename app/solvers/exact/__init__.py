"""Exact methods: they prove a schedule best, level by level of its rank."""
