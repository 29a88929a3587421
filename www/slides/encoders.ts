// The encoders. They are a bundle of their own, which the page loads at the first export.

import { zipSync } from "fflate";
import { applyPalette, GIFEncoder, quantize } from "gifenc";
import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  WebMOutputFormat,
} from "mediabunny";

/** The last two of a GIF frame's 256 colours are kept for the paper and for "as before". */
const [PAPER, UNCHANGED] = [254, 255];
const BITS_EACH_SECOND = 8e6;

type Frames = AsyncIterable<CanvasRenderingContext2D>;

/** Each frame holds only what has changed, in colours of its own. */
export async function gif(frames: Frames, rate: number): Promise<Blob> {
  const encoder = GIFEncoder();
  let before = new Uint32Array();
  for await (const pen of frames) {
    const { data, width, height } = pen.getImageData(0, 0, pen.canvas.width, pen.canvas.height);
    const pixels = new Uint32Array(data.buffer);
    const [indices, inked] = [new Uint8Array(pixels.length).fill(UNCHANGED), [] as number[]];
    for (let at = 0; at < pixels.length; at++) {
      if (pixels[at] === before[at]) continue;
      if (pixels[at] === pixels[0]) indices[at] = PAPER;
      else inked.push(at);
    }
    const ink = new Uint8Array(Uint32Array.from(inked, (at) => pixels[at] ?? 0).buffer);
    const colours = inked.length > 0 ? quantize(ink, PAPER) : [];
    const found = applyPalette(ink, colours);
    for (const [nth, at] of inked.entries()) indices[at] = found[nth] ?? PAPER;
    const palette = Array.from({ length: 256 }, (_, at) => colours[at] ?? [...data.slice(0, 3)]);
    const overlay = { transparent: before.length > 0, transparentIndex: UNCHANGED, dispose: 1 };
    encoder.writeFrame(indices, width, height, { palette, delay: 1000 / rate, ...overlay });
    before = pixels;
  }
  encoder.finish();
  return new Blob([encoder.bytes()], { type: "image/gif" });
}

/** MP4 with H.264, which slide programs play, or else WebM. */
export async function video(frames: Frames, rate: number): Promise<Blob> {
  const quality = { bitrate: BITS_EACH_SECOND };
  const size = { width: 1920, height: 1080 };
  const codec = await getFirstEncodableVideoCodec(["avc", "vp9", "vp8"], { ...size, ...quality });
  if (!codec) {
    throw new Error(
      "this browser offers no video encoder here: open the page over https or on localhost, or save a GIF",
    );
  }
  const format = codec === "avc" ? new Mp4OutputFormat() : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  let [source, count] = [undefined as CanvasSource | undefined, 0];
  try {
    for await (const { canvas } of frames) {
      if (!source) {
        source = new CanvasSource(canvas, { codec, ...quality });
        output.addVideoTrack(source, { frameRate: rate });
        await output.start();
      }
      await source.add(count++ / rate, 1 / rate);
    }
  } catch (fault) {
    await output.cancel();
    throw fault;
  }
  await output.finalize();
  return new Blob([output.target.buffer ?? ""], { type: format.mimeType });
}

export async function zip(files: [name: string, content: Blob][]): Promise<Blob> {
  const read = files.map(async ([name, content]) => [
    name,
    new Uint8Array(await content.arrayBuffer()),
  ]);
  const packed = zipSync(Object.fromEntries(await Promise.all(read)), { level: 1 });
  return new Blob([packed as Uint8Array<ArrayBuffer>], { type: "application/zip" });
}
