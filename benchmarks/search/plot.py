"""Score against time: a panel for each class, and a line for each method and engine."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from benchmarks.classes import PAPER
from benchmarks.search.trials import Measured

_COLOURS = {"native": "#4338ca", "page": "#0e9384", "numpy": "#c2410c", "page numpy": "#6b7280"}
_SCORES_SHOWN = 25


def draw(results: Sequence[Measured], path: Path) -> None:
    figure = Figure(figsize=(10, 4.2), dpi=110, layout="constrained")
    for shape, axes in zip(PAPER[:2], figure.subplots(1, 2), strict=True):
        shown = [each for each in results if each.trial.shape == shape and each.trial.threads is None]
        for measured in shown:
            _draw_median(axes, measured)
        top = max((each.median.score for each in shown), default=100)
        axes.set(
            title=f"{shape.students} students", xlabel="Seconds of search", ylabel="Score (median of seeds)"
        )
        axes.set(xscale="log", ylim=(top - _SCORES_SHOWN, top + 1))
        axes.grid(alpha=0.25)
        axes.spines[["top", "right"]].set_visible(False)
    figure.legend(
        *figure.axes[-1].get_legend_handles_labels(), loc="outside lower center", ncols=4, frameon=False
    )
    figure.savefig(path, metadata={"Software": None})


def _draw_median(axes: Axes, measured: Measured) -> None:
    times = np.geomspace(0.005, max(measured.seconds, 0.006), 120)
    curves = []
    for history in measured.histories:
        # Teams that break more rules than the result does are not yet comparable with it.
        scores = [0, *(each.score * (each.penalty_points <= history[-1].penalty_points) for each in history)]
        curves.append(
            np.take(scores, np.searchsorted([each.seconds for each in history], times, side="right"))
        )
    trial = measured.trial
    style = "-" if trial.method == "hybrid" else "--"
    label = f"{trial.method}, {trial.backend}"
    axes.plot(times, np.median(curves, axis=0), style, color=_COLOURS[trial.backend], label=label)
