"""The process that fills the kernels' cache on disk, at the lowest priority."""

import os
import time

#: The first page has the machine to itself for this long.
_HEAD_START_SECONDS = 6

if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(19)
    time.sleep(_HEAD_START_SECONDS)

    from ui.warmup import exercises

    exercises.use_the_line()
    exercises.use_the_plane()
    exercises.use_space()
