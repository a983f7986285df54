"""The panel that floats over a page during long work, so that the chart stays under the mouse."""

from collections.abc import Sequence

from streamlit.delta_generator import DeltaGenerator

import core
from core.text import about
from ui import text
from ui.state.jobs import Job, Jobs, State


class ProgressPanel:
    """What one run of a page says of its `jobs`, in one `place`."""

    def __init__(self, place: DeltaGenerator, jobs: Jobs) -> None:
        self._place, self._jobs = place, jobs
        self._parts: tuple[DeltaGenerator, DeltaGenerator] | None = None
        self._has_button = False

    def show(self, job: Job) -> None:
        """Say how far a running job is. Like any call of Streamlit, this lets a newer run in."""
        if self._parts is None:
            row = self._row("progress-running")
            self._parts = row, row.empty()
        row, bar = self._parts
        if job.stoppable and not self._has_button:
            self._has_button = True
            help = "Stop computing. The data stays, and so does a rough result."
            row.button("Cancel", key="cancel-work", on_click=self._jobs.cancel, help=help)
        words = f"Computing: {job.done:,} of {job.total:,}" if job.total > 1 else "Computing"
        left = "" if job.seconds_left is None else f", {about(job.seconds_left)} left"
        bar.progress(min(job.done / max(job.total, 1), 1.0), f"{words}{left}. {_rough(job)}")

    def offer_to_go_on(self, stopped: Sequence[Job]) -> None:
        """Say why there is no full result, and offer to compute it."""
        known = [job.whole_seconds for job in stopped if job.whole_seconds is not None]
        takes = f"**The full result takes {about(max(known))}.**" if known else ""
        cancelled = any(job.state is State.CANCELLED for job in stopped)
        row = self._row("progress-stopped")
        sentences = ("Cancelled." if cancelled else "", takes, _rough(stopped[0]))
        row.markdown(" ".join(filter(None, sentences)), width="stretch")
        row.button(
            "Compute again" if cancelled else "Compute it",
            key="resume-work",
            on_click=self._jobs.resume,
            type="primary",
            help="Compute the full result. You can cancel at any time.",
        )

    def clear(self) -> None:
        """Take the panel off the page."""
        if self._parts is not None:
            self._place.empty()

    def _row(self, key: str) -> DeltaGenerator:
        place = self._place
        return place.container(horizontal=True, wrap=False, vertical_alignment="center", key=key)


def _rough(job: Job) -> str:
    """What the rough result on the page is worth."""
    dist = job.rough
    if not isinstance(dist, core.Distribution) or not dist.samples:
        return ""
    defined = max(1, round(dist.samples * (1 - dist.undefined)))
    error = core.sampling_error(defined, dist.confidence or 0.95, d=dist.d)
    bound = f"with probabilities within {-(-error // 0.001) / 1000:g}"
    worth = bound if error < 1 else "too few to bound its error"
    return f"Showing a rough result from {text.counted(dist.samples, 'sample')}, {worth}."
