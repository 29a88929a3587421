// What taps and drags on the stage draw, while the whiteboard is open.

import type { Drawn, Target } from "../engine/types.ts";
import type { StageView } from "../generated/driftcache.js";
import type { Parts } from "../layout/parts.ts";
import { areJoined, draw, EVERY, moment, namesIn } from "./strokes.ts";

type Board = Pick<Parts, "run" | "player" | "editor" | "layout">;

function strokesInHand({ run, layout }: Board): string[][] | null {
  return (layout.drawing.value && run.setup.value?.strokes) || null;
}

/** Returns whether the tap was for the whiteboard. */
export function tap(parts: Board, target: Target, { place, moment: at }: Drawn): boolean {
  const [{ player, editor }, strokes] = [parts, strokesInHand(parts)];
  if (!strokes || !(place || at)) return false;
  const [first, second] = [player.view.node, at ? at[0] : target.node];
  const names = namesIn(strokes);
  player.play(false);
  player.select({ node: first === null ? second : null });
  if (first === null && at) player.seek(at[1]);
  if (first === null && second === null && place) draw(editor, ["node", "", ...place.map(String)]);
  if (first === null || second === null || first === second) return true;
  const pair = [first, second].map((node) => names[node] ?? "");
  if (at) draw(editor, ["meet", ...pair, moment(player.view.time)]);
  else if (!areJoined(strokes, pair)) draw(editor, ["edge", ...pair, EVERY]);
  return true;
}

/** Makes the place that a node was dragged to part of the sketch. */
export function drop(parts: Board, stage: StageView, node: number): void {
  const strokes = strokesInHand(parts);
  const place: number[] | null = strokes && stage.place(node);
  if (!strokes || !place) return;
  const name = namesIn(strokes)[node];
  const index = strokes.findIndex(([kind, its]) => kind === "node" && its === name);
  draw(parts.editor, strokes[index]?.toSpliced(2, 2, ...place.map(String)) ?? [], index);
}
