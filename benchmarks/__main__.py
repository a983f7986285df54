"""Run every benchmark, or those named, and print Markdown: ``python -m benchmarks [NAME ...]``."""

import argparse
import importlib
import os
import platform

from benchmarks.measure import Row, duration

BESIDE_PEERS = (
    "line",
    "influence",
    "geometric",
    "siegel",
    "tukey",
    "sampling",
    "supports",
    "latency",
)
ON_THEIR_OWN = ("compact", "growth", "startup", "following", "classroom")


def describe(row: Row) -> str:
    """One line of the table."""
    if row.peer_seconds is None:
        peer, verdict = f"{row.peer}: not installed", "not measured"
    else:
        ratio = row.peer_seconds / row.seconds
        peer = f"{row.peer}: {duration(row.peer_seconds)}"
        verdict = _ratio(ratio, row.target) + ("" if ratio >= row.target else ", **missed**")
    cells = (
        row.work,
        duration(row.seconds),
        peer,
        verdict,
        _ratio(row.target, row.target),
        row.note,
    )
    return f"| {' | '.join(cells)} |"


def _ratio(speed_up: float, target: float) -> str:
    if target < 1:
        return f"{1 / speed_up:.2f}× its time"
    return f"{speed_up:,.{0 if speed_up >= 10 else 2}f}× faster"


def main() -> None:
    known = (*BESIDE_PEERS, *ON_THEIR_OWN)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(known))
    names = parser.parse_args().names or known
    if unknown := set(names) - set(known):
        parser.error(f"Unknown: {', '.join(unknown)}. Choose from: {', '.join(known)}.")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    if compared := [name for name in BESIDE_PEERS if name in names]:
        print("| Work | Ours | Beside | Measured | Aim | Note |\n|---|--:|---|---|---|---|")
        for name in compared:
            for row in importlib.import_module(f"benchmarks.{name}").rows():
                print(describe(row), flush=True)
    for name in ON_THEIR_OWN:
        if name in names:
            print()
            for line in importlib.import_module(f"benchmarks.{name}").report():
                print(line, flush=True)


if __name__ == "__main__":
    main()
