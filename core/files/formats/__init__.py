"""Step 1: turn any source into cells. `opening` tells the formats apart, and each has a module."""
