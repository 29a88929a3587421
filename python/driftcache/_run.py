"""One run, and its tables."""

import json
import math

import pandas as pd

from . import _frames
from ._arguments import File, Table, Value
from ._program import Error, calling
from ._scenario import Inputs, Scenario


class Run:
    """A finished run, from `run`. `run["delay_s"]` is one metric.

    The tables can be large, so the first use of one plays the run again to write it.
    """

    scenario: Scenario
    metrics: pd.DataFrame
    """One row, with a column for each metric. A mean over nothing is NaN."""
    digest: str
    """A hash of the run's outcomes, which is the same on every machine."""
    notes: list[str]
    """What was assumed, dropped or left unused."""

    def __init__(self, inputs: Inputs) -> None:
        with calling(inputs.told) as call:
            report = json.loads(call.execute("run", "--json", *inputs.words(call)))
        if "policy" in inputs.settings:
            # Its file is likely to be edited before the tables are read.
            inputs = inputs.changed(policy=report["scenario"]["policy"] + "\n")
        self.scenario = Scenario._checked(inputs, report["scenario"]["link"])
        readings = {key: math.nan if it is None else it for key, it in report["metrics"].items()}
        self.metrics = pd.DataFrame([readings])
        self.digest, self.notes = report["digest"], call.notes
        self._tables: dict[str, pd.DataFrame] = {}

    @property
    def requests(self) -> pd.DataFrame:
        """A row for each measured request. `answered_s` is NaN for a miss."""
        return self._table("requests")

    @property
    def events(self) -> pd.DataFrame:
        """Every event, those of the warm-up too."""
        return self._table("events")

    @property
    def nodes(self) -> pd.DataFrame:
        """Each node's load after the warm-up."""
        return self._table("nodes")

    @property
    def series(self) -> pd.DataFrame:
        """Every metric so far, at even moments after the warm-up."""
        return self._table("series")

    def _table(self, name: str) -> pd.DataFrame:
        if name not in self._tables:
            with calling(set(self.notes)) as call:
                words = [f"--tables={call.folder}", *self.scenario._inputs.words(call)]
                again = json.loads(call.execute("run", "--json", *words))
                if (again["scenario"]["link"], again["digest"]) != (
                    self.scenario.link,
                    self.digest,
                ):
                    raise Error("a file has changed since this run: restore it, or run again")
                # The small ones come along, to save playing it once more.
                for it in {name, "requests", "nodes", "series"} - self._tables.keys():
                    self._tables[it] = _frames.read(call.folder / f"{it}.csv")
        return self._tables[name]

    def __getitem__(self, metric: str) -> float:
        return float(self.metrics[metric].iloc[0])

    def __repr__(self) -> str:
        metrics = self.metrics.iloc[0].to_string(float_format="{:g}".format)
        return f"Scenario  {self.scenario.link}\nDigest    {self.digest}\n\n{metrics}"


def run(
    scenario: Scenario | File | None = None,
    *,
    trace: Table | None = None,
    requests: Table | None = None,
    buffers: Table | None = None,
    policy: File | None = None,
    **settings: Value,
) -> Run:
    """Runs a scenario to its end.

    Args:
        scenario: A preset's name, a link, a TOML file or a `Scenario`. Without one it is
            `campus`, with its workload fitted to any trace.
        trace: Contacts or movement, as a path or a DataFrame.
        requests: A table of time, node and item, in place of the generated requests.
        buffers: A table of node and buffer.
        policy: A policy's file, or its text.
        settings: Any key of `driftcache list`, as in `k=5, delta="2h", do=["36h:fail:17"]`,
            and the options for reading a file. A time may be a timedelta, and a switch a bool.

    Raises:
        Error: The input is bad.
    """
    return Run(
        Inputs.of(
            scenario, trace=trace, requests=requests, buffers=buffers, policy=policy, **settings
        )
    )
