import json
import os
import subprocess
from pathlib import Path

import pandas as pd

ROOT = Path(__file__).parents[2]
POLICY = "fn worth(me, item) { item.requests_heard / item.size_mb }"
#: Far more work than a test waits for.
ENDLESS = 'import driftcache; driftcache.sweep("campus", seeds=100_000, threads=1, out="runs.csv")'


def command(*arguments):
    program = os.environ["DRIFTCACHE_BIN"]
    return subprocess.run([program, *arguments], capture_output=True, text=True, check=False)


def natively(*arguments):
    return json.loads(command("run", "--json", *arguments).stdout)


def ring(names):
    """Each meets the next in turn for a minute, for two days."""
    turns = range(1440)
    return pd.DataFrame(
        {
            "a": [names[turn % len(names)] for turn in turns],
            "b": [names[(turn + 1) % len(names)] for turn in turns],
            "start_s": [120.0 * turn + 0.125 for turn in turns],
            "end_s": [120.0 * turn + 60 for turn in turns],
        }
    )
