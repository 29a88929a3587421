// The task of each step of each lesson: what a student does, and the point that must then show.

import assert from "node:assert/strict";

const [MINUTE, HOUR] = [60, 3600];
const [UP, DOWN, B] = [1, -1, 1];
const CUTS = "cuts or restores a link";
const READS = "reads, or updates";

/** A task of one deed, with what must be seen after it. */
const shows = (deed, pattern) => async (student) => {
  await deed(student);
  await student.sees(pattern);
};
const gives =
  (deed, key, ...values) =>
  async (student) => {
    await deed(student);
    await student.finds(key, ...values);
  };
const moves = (deed, key, way, side) => (student) =>
  student.moves(key, way, () => deed(student), side);

const press = (name) => (student) => student.press(name);
const set =
  (...what) =>
  (student) =>
    student.set(...what);
const click =
  (...what) =>
  (student) =>
    student.click(...what);
const lane =
  (...what) =>
  (student) =>
    student.clickLane(...what);
const playTo = (seconds) => (student) => student.playTo(seconds);
const inTurn =
  (...deeds) =>
  async (student) => {
    for (const deed of deeds) await deed(student);
  };
const draw = (...row) => inTurn(press("Draw"), (student) => student.draw(...row));
const drag = (seconds) => (student) => student.drag(seconds);
const switchTo =
  (...what) =>
  (student) =>
    student.switchTo(...what);

export const TASKS = {
  paths: [
    shows(playTo(2 * HOUR + MINUTE), /Open contacts: 1\./),
    shows(inTurn(press("Previous decision"), press("Previous decision")), /B passed the reply/),
    shows(inTurn(), /S passed the reply.*A passed the reply.*B passed the reply/),
    // The query reaches A at 03:00, and B next meets R at 06:00.
    gives(
      inTurn(click("A"), press("Make it a star"), click("B"), press("Take its star away"), drag()),
      "delay_s",
      4.5 * HOUR,
    ),
    moves(set("K", "1"), "answered_ratio", DOWN, B),
  ],
  centres: [
    // Three exponential waits, with means of 10, 30 and 20 minutes, end within an hour with chance 0.59.
    shows(
      inTurn(
        draw("Edges", ["A", "N1"], "10min"),
        press("Previous decision"),
        press("Previous decision"),
      ),
      /A passed a copy.*> 0\.59/,
    ),
    shows(set("K", "2"), /Central nodes: C2, C3\./),
    shows(draw("Nodes", ["R4"], "200MB"), /2 stars keep item 1/),
    shows(press("Time"), /Each lane is a node/),
    moves(set("K", "2", "B"), "answered_ratio", UP, B),
  ],
  keeping: [
    shows(click("A"), /Node A.*popularity/),
    async (student) => {
      await inTurn(drag(2.5 * HOUR), press("Draw"))(student);
      await student.page.getByLabel("Item to request").selectOption("Item 6");
      await inTurn(press("Request"), playTo(3 * HOUR + 10 * MINUTE))(student);
      await student.sees(/Chosen: item 6\..*Holders of the chosen item: 1\./);
    },
    moves(set("Buffer", "300MB"), "answered_ratio", UP),
    moves(set("Buffer", "600MB"), "answered_ratio", UP),
  ],
  freshness: [
    shows(set("Δ", "1h"), /Copies: 5\. Stale copies: 0\./),
    shows(press("Tree"), /\|5 fresh copies\|/),
    shows(press("Next decision"), /A refreshed item 1 at node D/),
    shows(set("p", "40%"), /2 fewer relays/),
    moves(set("p", "50%", "B"), "refresh_overhead", DOWN, B),
  ],
  failure: [
    shows(press("Stars"), /\|C1\|C3\|A\|B\|/),
    shows(
      inTurn(draw("Edges", ["C1", "C3"], "30min"), (it) =>
        it.tick("Edges also meet by chance", true),
      ),
      /1 star keeps item 1.*Central nodes: C3\./s,
    ),
    async (student) => {
      const share = async () =>
        Number.parseFloat(await student.page.locator(".chart figcaption strong").textContent());
      const recent = await share();
      await student.tick("Recent", false);
      assert((await share()) > recent + 20);
    },
    moves(inTurn(click("C2"), press("Fail"), playTo()), "answered_ratio", DOWN),
  ],
  friends: [
    shows(click("3", "a node"), /in its self part.*in its friends part/),
    moves(set("Buffer", "600MB"), "answered_ratio", UP),
    moves(set("Reading", "As the paper says"), "answered_ratio", DOWN, B),
  ],
  hamlet: [
    shows(click("2"), /Node 2.*Sightings of item A/),
    shows(
      inTurn(click("4"), press("Request item A"), playTo(60)),
      /Node 4 has all of item A.*Holders of the chosen item: 1\./s,
    ),
    moves(set("λ", "0.003"), "caching_time_s", DOWN),
  ],
  broadcast: [
    moves(set("Disk speeds", "0"), "delay_s", DOWN),
    // Three of the four reads come too near the cut for their pages, or after it.
    gives(set("Prefetching", "Off"), "unserved", 3),
    gives(set("Cache size", "100%"), "unserved", 1),
    shows(drag(40), /\|(E in 17 s|awaits E)\|/),
    shows(playTo(30), /Chosen: page A\..*Holders of the chosen item: 0\./),
    shows(playTo(40), /(\|[AEFG]){4}\|1\|/),
    moves(switchTo("LIX", { side: B }), "delay_s", UP, B),
  ],
  reports: [
    moves(lane(READS, "1", 15), "queries", UP),
    gives(set("TTL", "0%"), "stale_reads", 0),
    // Client 1's two later reads join client 2's.
    gives(lane("loses a message", "1", 11), "stale_reads", 3),
    gives(set("Report period", "1s"), "stale_reads", 0),
    shows(drag(18), /\|v0 E\|.*\|v1 M\|/),
    moves(switchTo("Stateless", { words: "four kinds" }), "messages", DOWN),
    async (student) => assert.equal((await student.reads("stale_reads")).length, 2),
  ],
  placement: [
    shows(click("2"), /Node 2 has all of item A/),
    // It holds the item already, so nobody new does.
    shows(playTo(11), /Holders of the chosen item: 5\./),
    shows(playTo(13), /Node 4 gets item A from node 6/),
    shows(set("Small item", "10kB"), /Copies: 12\./),
    shows(set("TTL", "2"), /Holders of the chosen item: 0\./),
    shows(inTurn(drag(0), press("Next decision")), /Node 5 asks.*TTL 1/),
    moves(switchTo("Mitigated flooding"), "traffic_kbps", DOWN),
  ],
  consistency: [
    // Cache 2 reads at 15, 19 and 27 s.
    shows(lane(CUTS, "2", 13), /Down: 1\..*no answer/),
    gives((it) => it.shorten("TTR", 0.5), "stale_ratio", 0),
    moves(lane(READS, "1", 7), "hops", UP),
    gives(switchTo("Pull"), "stale_ratio", 0),
    moves(lane(CUTS, "3", 16), "write_delay_s", DOWN),
    moves(set("Lease", "1s"), "hops", UP),
    async (student) => {
      await student.page.locator(".designs").getByRole("button", { name: "Pull" }).click();
      await student.tab.addressHas({ scheme: "pull" });
      await student.sees(/Pull/);
    },
  ],
  hybrids: [
    shows(press("Network"), /Caches poll the stars.*Central nodes: 2\./s),
    gives(set("Reads", "Strong"), "stale_ratio", 0),
    moves(set("A pure pull floods its poll", "On"), "hops", UP),
    gives(set("Push above", "0%"), "stale_ratio", 0),
    moves(set("Confidence", "100%"), "hops", UP),
    moves(inTurn(set("Update interval", "5s"), set("Update interval", "20s")), "hops", DOWN),
  ],
  fcpp: [
    moves(set("p", "95%"), "hops", UP),
    gives(set("l", "0"), "stale_ratio", 0, 0),
    moves(set("l", "30s"), "stale_ratio", UP),
    moves(set("δ", "1min"), "hops", DOWN, B),
    moves(set("Range", "35m"), "pdc", UP),
    async (student) => {
      await inTurn(set("Update interval", "10s"), set("p", "60%"))(student);
      const [timer, fcpp] = await student.reads("hops");
      assert(timer < fcpp);
    },
  ],
};
