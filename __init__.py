"""The median, and other robust estimators, of uncertain points.

Installed, this folder is the package ``uncertain_median``. It offers all that `core` does:
``um.UncertainPoints`` is ``um.core.UncertainPoints``.
"""

# Test runners import this file too, under the name of the checkout's folder.
if __name__ == "uncertain_median":
    from . import core as core
    from .core import *  # noqa: F403
    from .core import __all__ as __all__
