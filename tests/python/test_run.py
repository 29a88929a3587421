import math
import pickle
from datetime import timedelta
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import driftcache
from support import POLICY, command, natively, ring


def test_a_run_has_the_command_lines_results_to_the_last_bit():
    result = driftcache.run("intro", k=5, delta="2h")
    said = natively("intro", "--set=k=5", "--set=delta=2h")
    assert (result.digest, result.scenario.link) == (said["digest"], said["scenario"]["link"])
    assert result.metrics.shape == (1, len(said["metrics"]))
    read = {key: None if math.isnan(result[key]) else result[key] for key in result.metrics}
    assert read == said["metrics"]
    assert result.digest in repr(result)


@pytest.mark.parametrize(
    ("keywords", "link"),
    [
        ({"k": np.int64(5), "p": np.float32(0.9)}, "&p=0.9&k=5"),
        ({"k": 5.0, "buffer": 250, "zipf": None}, "&k=5&buffer=250MB"),
        ({"delta": timedelta(hours=2)}, "&delta=2h"),
        ({"delta": np.timedelta64(45, "m"), "t": pd.Timedelta("36h")}, "&delta=45min&t=36h"),
        ({"rhythm": True, "spares": np.False_}, "&spares=off&rhythm=on"),
        ({"centres": np.array([3, 12, 17])}, "&centres=3%2C12%2C17"),
        ({"do": ["36h:fail:17", "40h:revive:17"]}, "&do=36h:fail:17&do=40h:revive:17"),
        ({"do": "36h:fail:17", "vs": {"placement": "none"}}, "&do=36h:fail:17&vs.placement=none"),
    ],
)
def test_settings_take_pythons_values(keywords, link):
    assert driftcache.Scenario("intro", **keywords).link == "#v=1&preset=intro" + link


def test_a_key_that_python_reserves_takes_an_underscore():
    assert driftcache.Scenario("city", lambda_=0.02).link == "#v=1&preset=city&lambda=0.02"


def test_a_scenario_is_a_preset_a_link_a_file_or_another_scenario(folder, monkeypatch):
    Path("own.toml").write_text('preset = "intro"\nk = 5')
    Path("intro").write_text("not a scenario")
    sources = ["#preset=intro&k=5", "own.toml", Path("own.toml"), driftcache.Scenario("intro", k=5)]
    scenarios = [driftcache.Scenario(it, seed=2) for it in sources]
    monkeypatch.chdir(folder.parent)
    digest = natively("intro", "--set=k=5", "--set=seed=3")["digest"]
    assert [driftcache.run(it, seed=3).digest for it in scenarios] == [digest] * 4


def test_a_policy_is_a_file_or_its_text():
    Path("mine.rhai").write_text(POLICY)
    digests = {driftcache.run("intro", policy=it).digest for it in ["mine.rhai", POLICY]}
    assert digests == {natively("intro", "--policy=mine.rhai")["digest"]}
    assert driftcache.run("intro").digest not in digests


def test_the_tables_add_up_to_the_metrics():
    result = driftcache.run("intro")
    requests, events = result.requests, result.events
    assert len(requests) == result["queries"] == result.nodes.requests.sum()
    assert requests.answered_s.notna().mean() == result["answered_ratio"]
    assert (requests.answered_s - requests.asked_s).mean() == pytest.approx(result["delay_s"])
    assert set(requests.request) <= set(events[events.event == "requested"].request)
    last = result.series.iloc[-1].drop("time_s")
    pd.testing.assert_series_equal(
        last, result.metrics.iloc[0], check_names=False, check_exact=True
    )


@pytest.mark.parametrize("preset", ["fig-hamlet-1", "slide-lease", "slide-lru"])
def test_every_lab_has_its_tables(preset):
    result = driftcache.run(preset)
    assert (result.events.event == "requested").sum() >= len(result.requests) > 0
    assert set(result.requests.node) <= set(result.nodes.node)


def test_tables_are_of_the_run_as_it_was(folder):
    Path("mine.rhai").write_text(POLICY)
    result = pickle.loads(pickle.dumps(driftcache.run("intro", policy="mine.rhai")))
    Path("mine.rhai").write_text("fn worth(me, item) { -1 }")
    assert result.series.copies.iloc[-1] == result["copies"] > 0

    ring("abcdef").to_csv("ring.csv", index=False)
    result = driftcache.run(trace="ring.csv")
    ring("abcdefg").to_csv("ring.csv", index=False)
    with pytest.raises(driftcache.Error, match="a file has changed since this run"):
        _ = result.requests
    assert sorted(it.name for it in folder.iterdir()) == ["mine.rhai", "ring.csv"]


@pytest.mark.parametrize(
    ("scenario", "keywords", "arguments"),
    [
        ("campsu", {}, []),
        ("absent.toml", {}, []),
        ("intro", {"k": -1}, ["--set=k=-1"]),
        ("intro", {"delta": 2}, ["--set=delta=2"]),
        ("intro", {"bufer": "1GB"}, ["--set=bufer=1GB"]),
        ("intro", {"policy": "fn worth(me, item) {\n 1 + }"}, ["--policy=policy.rhai"]),
    ],
)
def test_bad_input_raises_the_command_lines_message(scenario, keywords, arguments):
    Path("policy.rhai").write_text(keywords.get("policy", ""))
    for call in [driftcache.run, driftcache.Scenario, driftcache.sweep]:
        with pytest.raises(driftcache.Error) as caught:
            call(scenario, **keywords)
        assert f"error: {caught.value}\n" == command("run", scenario, *arguments).stderr


def test_a_message_is_plain_text_in_jupyter_too(monkeypatch):
    monkeypatch.setenv("CLICOLOR_FORCE", "1")
    with pytest.raises(driftcache.Error, match=r"^invalid value '0' for '--threads"):
        driftcache.sweep("intro", threads=0)


def test_a_wrong_type_says_what_would_do():
    with pytest.raises(TypeError, match="trace must be a path or a pandas DataFrame, not list"):
        driftcache.run(trace=[(1, 2, 3)])
    with pytest.raises(TypeError, match="as trace="):
        driftcache.run(ring("abc"))


def test_an_ambiguous_file_offers_its_readings_as_keywords():
    rows = [f"1,2,0{day}/01/2024 10:00\n2,3,0{day}/02/2024 10:00\n" for day in [1, 2]]
    Path("met.csv").write_text("a,b,time\n" + "".join(rows))
    with pytest.raises(driftcache.Error, match="add: --dates dmy") as caught:
        driftcache.run(trace="met.csv")
    assert caught.value.offers == [{"dates": "dmy"}, {"dates": "mdy"}]
    assert 'In Python, add: dates="mdy"' in caught.value.__notes__
    spans = [
        driftcache.contacts("met.csv", step="1s", **offer).query("a == '1'").end_s.diff().max()
        for offer in caught.value.offers
    ]
    assert spans == [86_400, 31 * 86_400]


def test_columns_may_be_named_by_number():
    Path("met.txt").write_text("10 7 8 30\n40 8 9 50\n")
    read = driftcache.contacts("met.txt", format="intervals", columns=[2, 3, 1, 4])
    assert read.to_numpy().tolist() == [["7", "8", 10, 30], ["8", "9", 40, 50]]


def test_notes_are_kept_and_told_once_for_a_scenario(caplog):
    scenario = driftcache.Scenario(trace=ring("abcdef"))
    results = [driftcache.run(scenario, seed=seed) for seed in [1, 2]]
    assert len(results[1].nodes) == 6
    for notes in [caplog.messages, results[0].notes, results[1].notes]:
        assert sum("The workload is fitted to this trace" in note for note in notes) == 1
