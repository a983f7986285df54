"""The formats that we write ourselves: versioned JSON, and CSV with or without a declaration."""
