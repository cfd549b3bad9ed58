"""The one exception for input that cannot be used."""


class InputError(ValueError):
    """Bad input. The message names the file, row or value, the cause, and where it can the fix."""
