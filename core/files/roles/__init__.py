"""Decide what a table's columns mean.

`columns` describes each column by its content. `ids` lists the columns that could name the
points, and `values` the readings that each of those allows. `choose` takes a reading if no other
is as plausible, and otherwise asks. A reading is a `Plan`.
"""

from .choose import Chooser, no_numbers
from .columns import Profile
from .plan import Plan, chosen_columns

__all__ = ["Chooser", "Plan", "Profile", "chosen_columns", "no_numbers"]
