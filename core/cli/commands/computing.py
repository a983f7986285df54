"""What the commands share: flags become arguments, and long work is announced before it starts."""

import warnings
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from typing import Any

from ...display import rounded_up
from ...distribution import Distribution
from ...errors import DistortionWarning, InputError
from ...methods import Plan, forecast, median_distribution
from ...points import UncertainPoints
from ...sampling.cluster import connect
from ...text import about
from ..streams import progress_line, tell

#: A command's output, and its exit status.
Outcome = tuple[str, int]

#: Work that is forecast at longer than this is announced, with a way to do it in this time.
LONG_SECONDS = 10.0

_OPTIONS = ("estimator", "method", "samples", "seed", "error", "confidence", "quantile", "tie")


def options_of(args: Namespace) -> dict[str, Any]:
    """The arguments of `median_distribution` for which this command has flags."""
    return {name: getattr(args, name) for name in (*_OPTIONS, "phi", "threads") if name in args}


def parts_of(points: UncertainPoints) -> dict[str, UncertainPoints]:
    """The points of each group, or else all of them under an empty name."""
    return points.split() if points.groups else {"": points}


@contextmanager
def naming_group(name: str) -> Iterator[None]:
    """Make a refusal say which group it is about."""
    try:
        yield
    except InputError as error:
        raise (InputError(f"In the group {name!r}: {error}") if name else error) from None


def distributions(
    parts: dict[str, UncertainPoints], args: Namespace, **changes: Any
) -> dict[str, Distribution]:
    """The distribution of each part under the flags, or under `changes` to them."""
    with nullcontext() if args.scheduler is None else connect(args.scheduler) as executor:
        options: dict[str, Any] = options_of(args) | changes | {"executor": executor}
        plans, found = [], {}
        for name, points in parts.items():
            with naming_group(name):
                plans.append(forecast(points, **options))
        announce(plans)
        for name, points in parts.items():
            with naming_group(name), progress_line(f"Computing {name}".strip()) as progress:
                found[name] = median_distribution(points, progress=progress, **options)
    return found


def announce(plans: Sequence[Plan], *, with_error: bool = True) -> None:
    """If these plans take long together, say so now, and say which option shortens them."""
    seconds = sum(plan.seconds for plan in plans)
    if not LONG_SECONDS < seconds < float("inf"):  # An infinite one is about to be refused.
        return
    share = 0.9 * LONG_SECONDS / len(plans)  # With room for rounding the count up.
    count, error = min(plan.samples_within(share) for plan in plans)
    words = f"This will take {about(seconds)}."
    if any(plan.method != "sampled" or count < plan.count for plan in plans):
        quick = sum(count * plan.seconds_each / plan.workers for plan in plans)
        words += f" Sampling with --samples {count} takes {about(quick)}"
        words += f", and leaves a probability within {rounded_up(error)}." if with_error else "."
    tell(words)


@contextmanager
def warnings_as(notices: list[str]) -> Iterator[None]:
    """Turn the library's warnings about a result into notices."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", DistortionWarning)
        yield
    notices += dict.fromkeys(str(warning.message) for warning in caught)
