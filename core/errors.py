"""The errors that `core` raises. Each message is written for the person who gave the input."""

__all__ = [
    "Cancelled",
    "DistortionWarning",
    "InputError",
    "ReadError",
    "TooLargeError",
    "UndefinedError",
]


class InputError(ValueError):
    """Bad input. Every other error for bad input derives from this one."""


class ReadError(InputError):
    """A file, scene or link that cannot be read, or that could be read in several ways."""


class TooLargeError(InputError):
    """A request past one of the stated limits."""


class UndefinedError(InputError):
    """The estimator has no value on this input, such as a Siegel line with all x equal."""


class Cancelled(Exception):
    """Raise this from a ``progress`` callback to stop the work. It reaches the caller."""


class DistortionWarning(UserWarning):
    """Longitudes and latitudes span so much of the globe that no plane holds their distances."""
