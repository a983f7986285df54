"""The lessons' figures, one to a file."""
