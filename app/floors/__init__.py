"""Live floors. Times are whole seconds from the floor's origin.

`events` are applied to a `state`. `planning` makes a problem of the remaining work, and a plan of its
schedule. `rendering` writes what users get. Only `service` touches storage.
"""
