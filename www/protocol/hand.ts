// Making things happen on the lanes of the Protocol view.

import { Cell } from "../common/cell.ts";
import type { Drawn, LaneAt, NewAction } from "../engine/types.ts";
import type { Parts } from "../layout/parts.ts";

export const TOOLS = {
  inspect: "inspects",
  read: "reads, or updates",
  cut: "cuts or restores a link",
  lose: "loses a message",
};
export type Tool = keyof typeof TOOLS;

/** What a click on a lane does. */
export const tool = new Cell<Tool>("inspect");

function actionFor(
  tool: Tool,
  { name: node, is_source, is_down }: LaneAt,
  item: number,
): NewAction {
  if (tool === "read")
    return is_source ? { verb: "publish", item } : { verb: "request", item, node };
  return { verb: tool === "lose" ? "lose" : is_down ? "revive" : "cut", node };
}

/** Returns whether the tap was for a lane. */
export function tapLane({ run, editor }: Pick<Parts, "run" | "editor">, { lane }: Drawn): boolean {
  if (!lane || tool.value === "inspect") return false;
  const action = actionFor(tool.value, lane, run.readout.value?.chosen ?? 0);
  editor.apply({ kind: "intervene", time: lane.time, action });
  return true;
}
