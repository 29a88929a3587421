import math
import os
import pty
import signal
import subprocess
import sys
from datetime import timedelta
from pathlib import Path

import numpy as np
import psutil
import pytest

import driftcache
from support import ENDLESS, POLICY, command, natively


def test_each_row_is_a_run_of_the_command_line(caplog):
    sweep = driftcache.sweep(
        "intro", vary={"k": np.arange(1, 3), "delta": [timedelta(hours=1), "2h"]}, seeds=2, seed=4
    )
    points = [[seed, k, delta] for seed in [4, 5] for k in [1, 2] for delta in [3600, 7200]]
    assert sweep.runs[["seed", "k", "delta_s"]].to_numpy().tolist() == points
    said = natively("intro", "--set=k=2", "--set=delta=2h", "--set=seed=5")
    last = sweep.runs.iloc[-1]
    assert (last.digest, last.delay_s) == (said["digest"], said["metrics"]["delay_s"])
    # It names its threads, of which the command line takes one for each core.
    assert caplog.messages[0] == command("sweep", sweep.link).stderr.splitlines()[0]


def test_the_summary_has_student_t_intervals_of_means_and_paired_differences():
    sweep = driftcache.sweep("intro", vary={"k": [1, 3]}, seeds=5)
    one, three = (sweep.runs[sweep.runs.k == k].delay_s.to_numpy() for k in [1, 3])

    def interval(values):
        half = 2.776445105 * values.std(ddof=1) / math.sqrt(5)
        return [values.mean(), values.mean() - half, values.mean() + half, 5]

    first, second = sweep.summary("delay_s", against="k").to_numpy().tolist()
    assert first == pytest.approx([1, *interval(one), *[math.nan] * 3, 0], nan_ok=True)
    assert second == pytest.approx([3, *interval(three), *interval(three - one)])


def test_one_seed_has_no_interval_and_no_reading_has_no_mean():
    sweep = driftcache.sweep("intro", seeds=1)
    assert sweep.summary("queries").iloc[0].tolist() == pytest.approx(
        [sweep.runs.queries[0], math.nan, math.nan, 1], nan_ok=True
    )
    assert sweep.summary("model_wait_s").seeds.tolist() == [0]
    with pytest.raises(driftcache.Error, match='there is no metric "delay"'):
        sweep.summary("delay")


def test_policies_stand_beside_schemes_under_their_names():
    path = Path("k=5, again", "mine.rhai")
    path.parent.mkdir()
    path.write_text(POLICY)
    named = {"NA": "fn worth(me, item) { -1 }", "007": path}
    sweep = driftcache.sweep("intro", vary={"placement": ["ncl", path, named]}, seeds=1)
    assert sweep.summary().placement.tolist() == ["ncl", "mine", "NA", "007"]
    alone = [driftcache.run("intro", policy=it) for it in [None, POLICY, *named.values()]]
    assert sweep.runs.digest.tolist() == [it.digest for it in alone]
    with pytest.raises(driftcache.Error, match=r"Slip\.rhai: .*line 2") as caught:
        driftcache.sweep("intro", vary={"policy": {"Slip": "fn worth(me, item) {\n 1 + }"}})
    assert "driftcache-" not in str(caught.value)
    with pytest.raises(driftcache.Error, match="rename 'k=5'"):
        driftcache.sweep("intro", vary={"policy": {"k=5": POLICY}})


def test_the_figure_is_shown_and_saved():
    sweep = driftcache.sweep("intro", vary={"k": [1, 2]}, seeds=2)
    options = {"metric": "delay_s", "title": "Delay & K", "x_label": "-K-", "print": True}
    figure = sweep.plot("k.svg", **options)
    assert figure._repr_svg_() == Path("k.svg").read_text("utf-8")
    assert ">Delay &amp; K<" in figure.svg
    assert ">-K-<" in figure.svg
    assert sweep.plot(Path("k.pdf"), **options) == figure != sweep.plot(metric="delay_s")
    assert Path("k.pdf").read_bytes().startswith(b"%PDF-")


def test_a_kept_sweep_resumes(caplog):
    whole = driftcache.sweep("intro", seeds=3, out="runs.csv").runs
    lines = Path("runs.csv").read_text().splitlines(keepends=True)
    Path("runs.csv").write_text("".join(lines[:3]))
    assert driftcache.sweep("intro", seeds=3, out="runs.csv").runs.equals(whole)
    assert "2 already done; 1 to run" in caplog.text


@pytest.mark.parametrize("interrupt", [os.kill, os.killpg], ids=["python alone", "its group"])
def test_a_terminal_shows_progress_and_an_interrupt_stops_the_work(interrupt):
    screen, terminal = pty.openpty()
    # A job in the background would otherwise inherit that interrupts are ignored.
    script = f"import signal; signal.signal(2, signal.default_int_handler); {ENDLESS}"
    with subprocess.Popen(
        [sys.executable, "-c", script], stderr=terminal, start_new_session=True
    ) as python:
        os.close(terminal)
        shown = b""
        try:
            while shown.count(b"\rprogress: ") < 3 or b" of 100000 runs" not in shown:
                shown += os.read(screen, 1000)
            [program] = psutil.Process(python.pid).children()
        finally:
            interrupt(python.pid, signal.SIGINT)
        assert python.wait() == -signal.SIGINT
    os.close(screen)
    assert not program.is_running()
    assert Path("runs.csv").read_text().startswith("run,seed,")
