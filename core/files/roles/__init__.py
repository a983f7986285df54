"""Step 3: decide what a table's columns mean.

`columns` describes each column by its content. `ids` lists those that could name the points.
For each such id, `survey` tells the measurements from counters and codes, and `readings` lists the
readings in each layout, with the help of `coordinates` and `extras`. A reading is a `Plan` with one
of the `scores`. `choose` takes a reading if no other is as plausible, and otherwise asks.
"""

from .choose import Chooser, no_numbers
from .columns import Profile
from .plan import Plan, chosen_columns

__all__ = ["Chooser", "Plan", "Profile", "chosen_columns", "no_numbers"]
