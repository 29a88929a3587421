import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { strFromU8, unzipSync } from "fflate";
import { ALL_FORMATS, BufferSource, Input } from "mediabunny";
import { startSite } from "./harness.mjs";

let site;
before(async () => {
  site = await startSite();
});
after(() => site.close());

/** Every frame of a PNG, SVG or GIF, as the browser decodes it, at the size of a thumbnail. */
function decode(tab, file, type) {
  return tab.page.evaluate(
    async ([base64, type]) => {
      const address = `data:${type};base64,${base64}`;
      const thumbnail = (image) => {
        const pen = new OffscreenCanvas(128, 72).getContext("2d");
        Object.assign(pen, { imageSmoothingQuality: "high" }).drawImage(image, 0, 0, 128, 72);
        return [...pen.getImageData(0, 0, 128, 72).data];
      };
      if (type.startsWith("video")) {
        const video = Object.assign(document.createElement("video"), { src: address });
        await new Promise((loaded) => video.addEventListener("loadeddata", loaded));
        const frames = [];
        for (const time of [0.01, video.duration - 0.01]) {
          video.currentTime = time;
          await new Promise((sought) => video.addEventListener("seeked", sought));
          // On a busy machine the frame comes a little after the event.
          const isNew = (frame) => frame.some(Boolean) && String(frame) !== String(frames.at(-1));
          for (let tries = 0; tries < 200 && !isNew(thumbnail(video)); tries++)
            await new Promise((later) => setTimeout(later, 50));
          frames.push(thumbnail(video));
        }
        return { width: video.videoWidth, frames };
      }
      if (type !== "image/gif") {
        const image = Object.assign(new Image(), { src: address });
        await image.decode();
        // An SVG would be drawn anew at the small size, where a PNG is scaled down.
        const full = new OffscreenCanvas(image.width, image.height);
        full.getContext("2d").drawImage(image, 0, 0);
        return { width: image.width, frames: [thumbnail(full)] };
      }
      const decoder = new ImageDecoder({ type, data: await (await fetch(address)).arrayBuffer() });
      await decoder.tracks.ready;
      const { frameCount, repetitionCount } = decoder.tracks.selectedTrack;
      const read = { loops: repetitionCount === Infinity, frames: [], microseconds: 0 };
      for (let frameIndex = 0; frameIndex < frameCount; frameIndex++) {
        const { image } = await decoder.decode({ frameIndex });
        read.frames.push(thumbnail(image));
        read.microseconds += image.duration;
        image.close();
      }
      return read;
    },
    [Buffer.from(file).toString("base64"), type],
  );
}

/** The mean difference of two thumbnails, from 0 to 255. */
const gap = (a, b) => a.reduce((sum, value, at) => sum + Math.abs(value - b[at]), 0) / a.length;

function texts(tab, svg) {
  return tab.page.evaluate((svg) => {
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
    const kinds = new Set([...picture.querySelectorAll("*")].map(({ tagName }) => tagName));
    const words = [...picture.querySelectorAll("text")].map(({ textContent }) => textContent);
    return { kinds: [...kinds], words };
  }, svg);
}

test("a moment is the same picture as PNG and as SVG, with its caption and legend", async () => {
  const tab = await site.open("#v=1&preset=intro&t=36h&view=tree");
  const caption = await tab.page.locator(".caption .described").textContent();
  const verdict = await tab.page.locator(".caption .verdict:not(.pending)").textContent();
  const legend = await tab.page.locator(".legend li").allTextContents();
  await tab.press("For slides");
  const svg = await tab.download("This moment as SVG");
  const png = await decode(tab, await tab.download("This moment as PNG"), "image/png");
  const vector = await decode(tab, svg, "image/svg+xml");
  assert.deepEqual([png.width, vector.width], [1920, 1920]);
  const blank = png.frames[0].map(() => 255);
  assert(gap(png.frames[0], vector.frames[0]) < 0.5 * gap(png.frames[0], blank));
  const written = (await texts(tab, svg.toString())).words.join(" ");
  for (const text of [caption, verdict, ...legend, "Day 2 12:00", "Data moved", "synthetic"])
    assert(written.includes(text), text);
  const rightmost = await tab.page.evaluate((svg) => {
    const holder = document.body.appendChild(document.createElement("div"));
    holder.innerHTML = svg.replaceAll(/font-family="[^"]*"/g, 'font-family="monospace"');
    const boxes = [...holder.querySelectorAll(":scope > svg > text")].map((it) => it.getBBox());
    return Math.max(...boxes.map(({ x, width }) => x + width));
  }, svg.toString());
  assert(rightmost > 900 && rightmost <= 1024, "in a wider typeface the words stay on the slide");
  await tab.close();
});

test("each narrated step is a file, and names in a sketch stay text", async () => {
  const name = "<img src=x>&'\"]]>";
  const node = encodeURIComponent(name);
  const strokes = `draw=node:${node}:50:95&draw=meet:B:${node}:3.5h&do=10min:request:1:${node}`;
  const tab = await site.open(`#preset=fig-ncl-3&${strokes}&t=5min`);
  await tab.press("For slides");
  const files = unzipSync(await tab.download("The steps as SVG"));
  const steps = [];
  for (const file of Object.values(files)) steps.push(await texts(tab, strFromU8(file)));
  assert.deepEqual(Object.keys(files).slice(0, 2), ["step-00.svg", "step-01.svg"]);
  for (const { kinds, words } of steps) {
    assert(
      words.some((word) => word.startsWith("<img")),
      words.join("|"),
    );
    assert(kinds.every((kind) => ["svg", "g", "rect", "path", "text", "clipPath"].includes(kind)));
  }
  const told = steps.map(({ words }) => words.join(" "));
  assert(told[1].includes(`Node ${name} made request 1`));
  assert.match(told[2], /Node A passed a copy \(item 1\) to node N1.*0\.\d+ > 0\.\d+/);
  assert(told.at(-1).includes(`Node ${name} got item 1`));
  const pictures = Object.values(unzipSync(await tab.download("The steps as PNG")));
  assert.equal(pictures.length, steps.length);
  assert.equal((await decode(tab, pictures.at(-1), "image/png")).width, 1920);
  await tab.close();
});

test("a stretch has every frame, as a looping GIF and as a video", async () => {
  const fetched = [];
  const prepare = (page) => page.on("request", (request) => fetched.push(request.url()));
  const tab = await site.open("#preset=fig-ncl-7&t=15min", { prepare });
  await tab.page.getByLabel("Speed", { exact: true }).selectOption("3600");
  await tab.press("For slides");
  await tab.page.getByLabel("Seconds").selectOption("2");
  assert(!fetched.some((url) => url.includes("encoders")));
  const gif = await decode(tab, await tab.download("The stretch as GIF"), "image/gif");
  assert.deepEqual([gif.loops, gif.frames.length, gif.microseconds], [true, 50, 2e6]);
  // The clock moves 144 s in each, so no frame repeats the one before.
  assert(gif.frames.slice(1).every((frame, at) => gap(frame, gif.frames[at]) > 0));

  const file = await tab.download("The stretch as Video");
  const input = new Input({ source: new BufferSource(file), formats: ALL_FORMATS });
  const { packetCount } = await (await input.getPrimaryVideoTrack()).computePacketStats();
  assert.equal(packetCount, 50);
  const { width, frames } = await decode(tab, file, (await input.getFormat()).mimeType);
  assert.equal(width, 1920);
  const [first, last] = [gif.frames[0], gif.frames.at(-1)];
  assert(
    gap(frames[0], first) < gap(frames[0], last) && gap(frames[1], last) < gap(frames[1], first),
  );
  await tab.close();
});

test("a narrated stretch is narrated, and one at the run's end says why there is none", async () => {
  const tab = await site.open("#preset=fig-ncl-3&t=30min");
  await tab.press("For slides");
  await tab.page.getByText("seconds of play, narrated").waitFor();
  const { frames } = await decode(tab, await tab.download("The stretch as GIF"), "image/gif");
  // A step lasts 4.5 s, so the picture changes most at frame 113.
  const gaps = frames.slice(1).map((frame, at) => gap(frame, frames[at]));
  assert.deepEqual([frames.length, gaps.indexOf(Math.max(...gaps)) + 1], [150, 113]);
  await tab.press("Close");
  await tab.scrubToEnd();
  await tab.page.getByLabel("Speed", { exact: true }).selectOption("3600");
  await tab.press("For slides");
  await tab.page.getByText("The run is at its end").waitFor();
  await tab.click("The steps as SVG");
  assert.match(await tab.alert(), /no later decision/);
  await tab.close();
});

test("a sweep holds each of a slider's stops for a second, and leaves the page as it was", async () => {
  const tab = await site.open("#v=1&preset=fig-fresh-8&t=24.5h&view=tree");
  const before = await tab.picture();
  await tab.press("For slides");
  await tab.page.getByLabel("Slider", { exact: true }).selectOption("p");
  const { frames } = await decode(tab, await tab.download("The sweep as GIF"), "image/gif");
  assert.equal(frames.length, 9 * 25);
  for (let last = 49; last < frames.length; last += 25) {
    assert(gap(frames[last], frames[last - 25]) > 0);
    assert.equal(gap(frames[last], frames[last - 1]), 0);
  }
  await tab.press("Close");
  assert.deepEqual([await tab.value("p"), await tab.picture()], ["80%", before]);
  await tab.close();
});
