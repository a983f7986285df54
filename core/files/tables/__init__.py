"""Step 2: find the table among the cells, without titles, remarks and summary rows."""
