"""Runs over values and seeds, with the program's own statistics and figures."""

import json
import math
import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd

from . import _arguments, _frames
from ._arguments import File, Table, Value, flags
from ._program import Call, Error, calling
from ._scenario import Inputs, Scenario

Named: TypeAlias = Mapping[str, File]
Values: TypeAlias = "str | Named | Iterable[Value | File | Named]"

#: The keys whose values may be policies, whose names are text whatever they look like.
SCHEMES = ["placement", "refresh", "selection", "policy"]
#: The columns that only `driftcache merge` needs.
BOOKKEEPING = ["experiment", "shard", "shards", "csv_version"]


@dataclass(frozen=True)
class Figure:
    """A figure, which shows itself in a notebook."""

    svg: str = field(repr=False)

    def _repr_svg_(self) -> str:
        return self.svg


class Sweep:
    """A finished sweep, from `sweep`."""

    runs: pd.DataFrame
    """A row for each run: its seed, its varied values, every metric and its digest."""
    link: str
    notes: list[str]

    def __init__(self, file: Path, printed: str, notes: list[str]) -> None:
        rows = _frames.read(file, texts=SCHEMES)
        self.runs = rows.drop(columns=BOOKKEEPING)
        self.link, self.notes = rows["experiment"].iloc[0], notes
        self._file, self._printed = file.read_bytes(), printed

    def summary(self, metric: str | None = None, *, against: str | None = None) -> pd.DataFrame:
        """A metric's mean at each point, with its Student-t 95% interval from `low` to `high`.

        `difference` is taken seed by seed from the first value of the varied key `against`, by
        default the schemes. `seeds` and `pairs` count the readings and the differences.
        """
        with calling() as call:
            said = json.loads(self._merge(call, json=True, metric=metric, against=against))
            runs = _frames.read(call.file("runs.csv", self._file), texts=SCHEMES).set_index("run")
        points = said["points"]
        # The varied values stand between the seed and the metrics.
        varied = runs.iloc[:, 1 : 1 + len(said["varied"])].loc[[it["run"] for it in points]]
        parts = [
            varied.reset_index(drop=True),
            _intervals([it["mean"] for it in points], ["mean", "low", "high", "seeds"]),
        ]
        if said["against"]:
            columns = ["difference", "difference_low", "difference_high", "pairs"]
            parts.append(_intervals([it["difference"] for it in points], columns))
        return pd.concat(parts, axis="columns").rename_axis(columns=said["metric"])

    def plot(
        self,
        path: File | None = None,
        *,
        metric: str | None = None,
        against: str | None = None,
        differences: bool = False,
        curves: bool = False,
        title: str | None = None,
        subtitle: str | None = None,
        x_label: str | None = None,
        y_label: str | None = None,
        print: bool = False,
    ) -> Figure:
        """Draws the figure, and saves it as SVG or PDF if given a path.

        The keywords are the options of `driftcache sweep`. `print` draws in black and greys.
        """
        options = {"metric": metric, "against": against, "differences": differences}
        options |= {"curves": curves, "title": title, "subtitle": subtitle}
        options |= {"x_label": x_label, "y_label": y_label, "print": print}
        with calling() as call:
            if path is not None:
                self._merge(call, plot=os.path.expanduser(path), **options)
            shown = call.folder / "figure.svg"
            self._merge(call, plot=shown, **options)
            return Figure(shown.read_text("utf-8"))

    def _merge(self, call: Call, **options: object) -> str:
        return call.execute("merge", *flags(**options), str(call.file("runs.csv", self._file)))

    def __repr__(self) -> str:
        return self._printed.rstrip()


def _intervals(intervals: list[dict[str, Any] | None], columns: list[str]) -> pd.DataFrame:
    def row(mean: float = math.nan, half: float | None = None, count: int = 0) -> list[float]:
        margin = math.nan if half is None else half
        return [mean, mean - margin, mean + margin, count]

    return pd.DataFrame([row(**it or {}) for it in intervals], columns=columns)


def _policy(policy: object, name: str, call: Call) -> str:
    """A file for a list of values, in which commas and equals signs have meanings."""
    if {",", "="} & set(name):
        raise Error(f"a policy's name cannot hold a comma or an equals sign: rename {name!r}")
    if _arguments.is_source(policy):
        stem = "".join(it if it.isalnum() else "_" for it in name[:40])
        return str(call.file(f"{stem}.rhai", str(policy).encode()))
    path = Path(str(_arguments.file("policy", policy)))
    if path.is_file() and {",", "="} & set(str(path)):
        path = call.file(path.name, path.read_bytes())
    return str(path)


def _values(values: object, call: Call) -> Iterator[str]:
    for value in [values] if isinstance(values, Mapping) else _arguments.listed(values):
        if isinstance(value, Mapping):
            yield from (f"{name}={_policy(it, str(name), call)}" for name, it in value.items())
        elif isinstance(value, os.PathLike) or _arguments.is_source(value):
            yield _policy(value, "policy", call)
        else:
            yield _arguments.text(value)


def sweep(
    scenario: Scenario | File | None = None,
    *,
    vary: Mapping[str, Values] | None = None,
    seeds: int | None = None,
    threads: int | None = None,
    out: File | None = None,
    trace: Table | None = None,
    requests: Table | None = None,
    buffers: Table | None = None,
    policy: File | None = None,
    **settings: Value,
) -> Sweep:
    """Runs a scenario at every combination of some values, under the same seeds, on every core.

    Args:
        vary: Up to three keys with their values, as in `{"k": [1, 2, 4]}`. Policies may stand
            beside schemes, as files or under names: `{"placement": ["ncl", {"Mine": text}]}`.
        seeds: How many, from the scenario's own upwards. The default is 10.
        threads: The most runs at once.
        out: A CSV file that keeps each run as it ends, so that an interrupted sweep resumes.

    The other arguments are those of `run`.
    """
    inputs = Inputs.of(
        scenario, trace=trace, requests=requests, buffers=buffers, policy=policy, **settings
    )
    with calling(inputs.told) as call:
        file = call.folder / "runs.csv" if out is None else Path(out).expanduser()
        axes = [
            f"--vary={key.removesuffix('_')}={', '.join(_values(values, call))}"
            for key, values in (vary or {}).items()
        ]
        options = flags(seeds=seeds, threads=threads, out=file)
        printed = call.execute("sweep", *axes, *options, *inputs.words(call))
        return Sweep(file, printed, call.notes)
