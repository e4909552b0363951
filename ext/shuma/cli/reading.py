"""Reading a user's text file. The work is done in :mod:`shuma.catalog.decoding`."""

from shuma.catalog.decoding import decode_lines

__all__ = ["decode_lines"]
