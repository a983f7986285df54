"""Cells of text, and what one of them can say: a number, a quantity, a date, a column's name."""
