"""Files in and out: the one reader, exports, and scenes."""

from .errors import Choice, ReadWarning, TableError
from .export import to_csv, to_json
from .reader import read_locations, read_points, read_table
from .scene import Scene
from .understanding import Reading

__all__ = [
    "Choice",
    "ReadWarning",
    "Reading",
    "Scene",
    "TableError",
    "read_locations",
    "read_points",
    "read_table",
    "to_csv",
    "to_json",
]
