"""Seeded problems of any size after the papers' designs, as the JSON that the API takes."""
