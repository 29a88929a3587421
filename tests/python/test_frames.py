import numpy as np
import pandas as pd
import pytest

import driftcache
from support import natively, ring

AWKWARD = ["007", "7", "NA", "=x", "#1", 'Ann "A", Jr', "Zoë", "-3"]
RING = ring([1, 2, 3, 4, 5, 6])
#: 2024-03-14, a midnight in UTC.
EPOCH = 1_710_374_400
LENGTHS = {end: pd.to_timedelta(RING[f"{end}_s"], unit="s") for end in ["start", "end"]}
DATES = {end: pd.Timestamp(EPOCH, unit="s") + it for end, it in LENGTHS.items()}
IN_TOKYO = {end: it.dt.tz_localize("Asia/Tokyo") for end, it in DATES.items()}
IDS = RING[["a", "b"]]


def test_a_frame_runs_as_its_file_does():
    RING.to_csv("ring.csv", index=False)
    digests = {driftcache.run(trace=it).digest for it in [RING, "ring.csv"]}
    assert digests == {natively("--trace=ring.csv")["digest"]}


@pytest.mark.parametrize(
    ("frame", "zero"),
    [
        (RING.sample(frac=1, random_state=1), 0),
        (RING.set_index("start_s"), 0),
        (RING.set_index("start_s", drop=False), 0),
        (RING.set_index(["a", "b"]), 0),
        (RING.set_axis(range(4), axis="columns"), 0),
        (RING.astype({"a": "category", "b": float, "end_s": "Int64"}), 0),
        (IDS.assign(**LENGTHS), 0),
        (IDS.assign(start_ms=LENGTHS["start"], end_ms=LENGTHS["end"].astype("category")), 0),
        (IDS.assign(start=LENGTHS["start"], duration=LENGTHS["end"] - LENGTHS["start"]), 0),
        (IDS.assign(**DATES), EPOCH),
        (IDS.assign(end=DATES["end"]).set_axis(pd.DatetimeIndex(DATES["start"].array)), EPOCH),
        (IDS.assign(**IN_TOKYO), EPOCH - 9 * 3600),
    ],
)
def test_any_shape_of_frame_gives_the_same_contacts(frame, zero):
    before = frame.copy()
    read = driftcache.contacts(frame)
    np.testing.assert_array_equal(np.sort(read[["a", "b"]].astype(int)), np.sort(IDS))
    np.testing.assert_array_equal(read[["start_s", "end_s"]] - zero, RING[["start_s", "end_s"]])
    pd.testing.assert_frame_equal(frame, before)


def test_names_come_back_as_the_same_text():
    result = driftcache.run(trace=ring(AWKWARD))
    for names in [result.nodes.node, result.requests.node, result.events["from"]]:
        assert set(names) == set(AWKWARD)


def test_a_frame_is_taken_as_it_was_at_the_call():
    frame = RING.copy()
    result = driftcache.run(trace=frame)
    frame["a"] += 100
    assert sorted(result.nodes.node) == list("123456")


@pytest.mark.parametrize("column", ["b", "start"])
def test_a_missing_value_is_refused_with_its_line(column):
    frame = IDS.assign(**DATES)
    frame[column] = frame[column].mask(frame.index == 3)
    with pytest.raises(driftcache.Error, match=r"^trace\.csv: line 5: ") as caught:
        driftcache.run(trace=frame)
    assert len(driftcache.contacts(frame, **caught.value.offers[0])) == len(frame) - 1


@pytest.mark.parametrize(
    "keywords",
    [{"scenario": "campus"}, {"trace": ring(AWKWARD)}, {"trace": IDS.assign(**DATES)}],
    ids=["a preset", "awkward names", "a calendar's clock"],
)
def test_a_runs_requests_given_back_repeat_its_metrics(keywords):
    result = driftcache.run(**keywords)
    assert result["delay_s"] > 0
    again = driftcache.run(result.scenario, requests=result.requests.query("request > 0"))
    pd.testing.assert_frame_equal(again.metrics, result.metrics, check_exact=True)
    pd.testing.assert_frame_equal(again.requests, result.requests, check_exact=True)


def test_a_log_and_buffers_are_frames_too():
    noon = pd.Timestamp("2024-03-15 12:00")
    log = pd.DataFrame(
        {"node": [2, 2, 3], "item": pd.Categorical(["007", "007", "NA"]), "source": 1},
        index=pd.date_range(noon, periods=3, freq="60min"),
    ).assign(size_mb=10, deadline=pd.Timedelta(minutes=30))
    buffers = pd.DataFrame({"buffer": ["1MB"]}, index=pd.Index([2], name="node"))
    scenario = driftcache.Scenario(trace=IDS.assign(**DATES), requests=log, placement="random")
    roomy, cramped = (driftcache.run(scenario, buffers=it).requests for it in [None, buffers])
    assert roomy.item.tolist() == ["007", "007", "NA"]
    assert (roomy.asked_s - EPOCH).tolist() == [36 * 3600, 37 * 3600, 38 * 3600]
    # Node 2 has kept its first answer, unless it lacks the room.
    assert (roomy.hit.tolist()[:2], cramped.hit.tolist()[:2]) == ([0, 1], [0, 0])


def test_a_log_that_leaves_a_choice_offers_keywords():
    log = pd.DataFrame({"time": [130_000, 140_000], "node": [1, 99], "item": "map"})
    with pytest.raises(driftcache.Error, match=r"^requests\.csv: line 3: .*99") as caught:
        driftcache.run(trace=RING, requests=log)
    offers = caught.value.offers
    assert [driftcache.run(trace=RING, requests=log, **it)["queries"] for it in offers] == [1, 2]
