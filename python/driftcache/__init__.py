"""Cooperative caching in mobile and delay-tolerant networks, with results as DataFrames.

The package drives the `driftcache` program that is installed with it, so its results and its
messages are the command line's. Notes and progress go to the logger `driftcache`.
"""

from ._program import Error
from ._run import Run, run
from ._scenario import Scenario, contacts
from ._sweep import Figure, Sweep, sweep

__all__ = ["Error", "Figure", "Run", "Scenario", "Sweep", "contacts", "run", "sweep"]
