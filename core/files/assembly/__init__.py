"""Step 4: build the points that a plan describes, and give notice of what was guessed."""
