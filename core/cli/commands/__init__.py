"""The commands. Each returns its result as text and an exit status, and adds to `notices`."""

from .distribution import distribution
from .influence import influence
from .report import report
from .support import check, support

COMMANDS = {
    command.__name__: command for command in (distribution, influence, report, support, check)
}
