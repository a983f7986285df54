"""Per page, a pure function from points and settings to figures and readouts."""
