"""The search for coupled machines: routes, ovens and tools, as a graph of what waits for what."""
