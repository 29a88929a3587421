// One picture for a slide: the caption, the stage, the legend, and the clock with the results.

import { render } from "preact";
import { differences, SIDES } from "../compare/Compare.tsx";
import type { Run } from "../engine/run.ts";
import type { Readout, Setup, Statement } from "../engine/types.ts";
import type { Palette } from "../generated/driftcache.js";
import { remarkOf } from "../stage/Caption.tsx";
import { Marks } from "../stage/Legend.tsx";
import { runningName, switchesOf } from "../stage/switches.ts";
import { Shape, SvgCanvas } from "./svg.ts";

const [WIDTH, HEIGHT] = [1024, 576];
/** Makes the picture 1920 × 1080. */
export const FULL_HD = 1.875;
const MARGIN = 22;
const [STAGE_TOP, STAGE_HEIGHT] = [82, 420];
const [LEGEND_ROW, MARK] = [21, 18];
/** The footer leaves the rest to its source. */
const RESULTS_WIDTH = 700;

type Pen = CanvasRenderingContext2D;
/** Makes something to draw on, of this size in the slide's units. */
type Paper = (width: number, height: number, name: string) => Pen;

/** A moment as the run shows it. */
export interface Shot {
  /** Stands before the caption. */
  title?: string;
  /** The film's own clock in milliseconds, by which things glide. A still has none. */
  now?: number;
}

export function sizeStages({ stages, sides }: Run): void {
  for (const stage of stages) stage.resize(WIDTH / sides.value.length, STAGE_HEIGHT);
}

export function svgOf(run: Run, palette: Palette, shot: Shot): string {
  const paper: Paper = (...size) => new SvgCanvas(...size) as unknown as Pen;
  const { canvas } = compose(run, palette, shot, paper, 1);
  canvas.setAttribute("width", String(WIDTH * FULL_HD));
  canvas.setAttribute("height", String(HEIGHT * FULL_HD));
  return new XMLSerializer().serializeToString(canvas);
}

/** Returns the function that draws a shot, always on the same canvas. */
export function camera(run: Run, palette: Palette, ratio: number): (shot: Shot) => Pen {
  const pens = new Map<string, Pen>();
  const paper: Paper = (width, height, name) => {
    const size = { width: width * ratio, height: height * ratio };
    const pen =
      pens.get(name) ??
      Object.assign(document.createElement("canvas"), size).getContext("2d", {
        willReadFrequently: true,
      });
    if (!pen) throw new Error("the browser has no canvas to spare");
    pens.set(name, pen);
    return pen;
  };
  return (shot) => compose(run, palette, shot, paper, ratio);
}

const colour = (name: string): string =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

function style(pen: Pen, weight: number, size: number, ink: string): void {
  pen.font = `${weight} ${size}px Inter, system-ui, sans-serif`;
  pen.fillStyle = colour(ink);
}

/** What the page's caption says from many seeds, finished or not. */
export function statementsOf({ sides, verdicts }: Run, side: number): Statement[] {
  const [readout, own] = [sides.value[side], verdicts.value[side]];
  if (!readout || readout.narration) return [];
  return [readout.effect && own?.effect, remarkOf(readout, side, own)].flatMap((it) => it ?? []);
}

function compose(run: Run, palette: Palette, shot: Shot, paper: Paper, ratio: number): Pen {
  const [pen, sides, setup] = [paper(WIDTH, HEIGHT, "slide"), run.sides.value, run.setup.value];
  const width = WIDTH / sides.length;
  pen.setTransform(ratio, 0, 0, ratio, 0, 0);
  Object.assign(pen, {
    textAlign: "left",
    textBaseline: "middle",
    lineCap: "round",
    lineJoin: "round",
  });
  pen.fillStyle = colour("paper");
  pen.fillRect(0, 0, WIDTH, HEIGHT);
  for (const [side, { narration, effect, inspection }] of sides.entries()) {
    const stage = paper(width, STAGE_HEIGHT, `side-${side}`);
    run.stages[side]?.draw(stage, ratio, palette, shot.now === undefined, shot.now);
    pen.drawImage(stage.canvas, side * width, STAGE_TOP, width, STAGE_HEIGHT);
    const own = setup?.comparison?.sides[side];
    const title = [shot.title, own && `${SIDES[side]}: ${differences(own)}`].filter(Boolean);
    const { headline, equation, source } = narration?.explanation ?? {};
    const texts = [
      title.join(" · "),
      headline ?? effect?.sentence ?? inspection.caption,
      [equation, source].filter(Boolean).join(" · "),
      ...statementsOf(run, side).flatMap(({ words, is_final }) => (is_final ? words : [])),
    ];
    caption(pen, texts.filter(Boolean), side * width + MARGIN, width - 2 * MARGIN);
  }
  legend(pen, sides);
  footer(pen, sides, setup);
  return pen;
}

function wrap(pen: Pen, text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && pen.measureText(longer).width <= width) lines.splice(-1, 1, longer);
    else lines.push(word);
  }
  return lines;
}

/** The first text leads. All are set in the largest type that fits above the stage. */
function caption(pen: Pen, texts: string[], left: number, width: number): void {
  const set = (size: number): { line: string; weight: number; size: number }[] =>
    texts.flatMap((text, index) => {
      const type = index === 0 ? { weight: 620, size } : { weight: 450, size: 0.8 * size };
      style(pen, type.weight, type.size, "ink");
      return wrap(pen, text, width).map((line) => ({ line, ...type }));
    });
  const height = (size: number): number => set(size).reduce((sum, it) => sum + 1.25 * it.size, 0);
  const fitting = [22, 20, 18, 16, 14, 12].find((size) => height(size) <= STAGE_TOP - 12) ?? 10;
  let top = 12;
  for (const { line, weight, size } of set(fitting)) {
    style(pen, weight, size, "ink");
    pen.fillText(line, left, top + 0.625 * size);
    top += 1.25 * size;
  }
}

/** The page's own legend is laid out of sight, so that the style sheet says how each mark looks. */
function legend(pen: Pen, sides: Readout[]): void {
  const holder = document.body.appendChild(document.createElement("div"));
  holder.hidden = true;
  render(<Marks sides={sides} readout={sides[0]} />, holder);
  let [x, y] = [MARGIN, STAGE_TOP + STAGE_HEIGHT + 4];
  for (const mark of holder.querySelectorAll("svg")) {
    const meaning = mark.nextElementSibling?.textContent ?? "";
    style(pen, 450, 14, "muted");
    const width = MARK + 4 + pen.measureText(meaning).width;
    if (x + width > WIDTH - MARGIN) [x, y] = [MARGIN, y + LEGEND_ROW];
    pen.fillText(meaning, x + MARK + 4, y + MARK / 2);
    pen.save();
    pen.translate(x, y);
    drawMark(pen, mark);
    pen.restore();
    x += width + 14;
  }
  render(null, holder);
  holder.remove();
}

function drawMark(pen: Pen, mark: SVGElement): void {
  const { fill, fillOpacity, stroke, strokeWidth, strokeDasharray } = getComputedStyle(mark);
  const shape = new Shape(mark.querySelector("path")?.getAttribute("d") ?? "");
  style(pen, 650, 14, "ink");
  if (mark.textContent) pen.fillText(mark.textContent, 4, MARK / 2);
  [pen.fillStyle, pen.globalAlpha] = [fill, Number(fillOpacity)];
  if (fill !== "none") pen.fill(shape);
  [pen.strokeStyle, pen.lineWidth, pen.globalAlpha] = [stroke, Number.parseFloat(strokeWidth), 1];
  pen.setLineDash(strokeDasharray.match(/[\d.]+/g)?.map(Number) ?? []);
  if (stroke !== "none") pen.stroke(shape);
}

function footer(pen: Pen, sides: Readout[], setup: Setup | null): void {
  // A comparison's captions name what its sides run.
  const schemes = sides.length > 1 ? [] : switchesOf(setup, sides[0]?.view).map(runningName);
  const results = (sides[0]?.charts ?? []).flatMap(({ title, unit, headline }, index) => {
    const values = sides.map(({ charts }) => charts[index]?.value);
    return headline !== null
      ? [`${title} ${values.join(" against ")}${unit ? ` ${unit}` : ""}`]
      : [];
  });
  const [left, y] = [[...schemes, sides[0]?.clock, ...results].join(" · "), HEIGHT - 16];
  for (const size of [14, 13, 12, 11]) {
    style(pen, 600, size, "ink");
    if (pen.measureText(left).width <= RESULTS_WIDTH) break;
  }
  pen.fillText(left, MARGIN, y);
  const room = WIDTH - 3 * MARGIN - pen.measureText(left).width;
  const source = `Driftcache · ${setup?.network ?? ""}`;
  for (const size of [12, 11, 10, 9, 8]) {
    style(pen, 450, size, "muted");
    if (pen.measureText(source).width <= room) break;
  }
  pen.textAlign = "right";
  pen.fillText(source, WIDTH - MARGIN, y);
}
