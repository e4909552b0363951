"""The errors that bad input raises."""


class ShumaError(ValueError):
    """Bad input. The message is one line, and names the value at fault."""
