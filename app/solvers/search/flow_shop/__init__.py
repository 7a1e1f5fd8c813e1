"""The search for plain flow shops, over the order in which jobs enter."""
