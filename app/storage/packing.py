"""Compression of stored JSON. Pack before the transaction begins, so that no other writer waits for it."""

import zlib


def pack(document: bytes) -> bytes:
    return zlib.compress(document)


def unpack(stored: bytes) -> bytes:
    """A document that was never packed comes back as it is: zlib's header begins no JSON."""
    return zlib.decompress(stored) if stored.startswith(b"\x78") else stored
