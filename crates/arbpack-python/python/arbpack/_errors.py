"""The exceptions. Files raise `OSError`, and a lack of memory `MemoryError`."""


class Error(Exception):
    """The base of this package's exceptions."""


class InputError(Error, ValueError):
    """The graph, a vertex or a value does not suit the question."""


class UsageError(Error, ValueError):
    """The arguments do not go together, or one is of the wrong form."""


class VerificationError(Error):
    """The checker has rejected an answer."""
