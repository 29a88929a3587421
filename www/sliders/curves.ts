import { Cell } from "../common/cell.ts";
import type { Metric, SliderCurve } from "../engine/types.ts";

/** A stale one is of an earlier scenario, and stands in until the new one has a few seeds. */
export type Curve = SliderCurve & { isStale?: boolean };

/** The choice of metric by which each slider shows the one that it moves. */
export const OWN = "own";

/** The main sliders' curves, which survey.ts fills in. */
export class Curves {
  readonly metrics = new Cell<Metric[]>([]);
  /** A metric's key, `OWN`, or empty for no curves. */
  readonly metric = new Cell(OWN);
  readonly drawn = new Cell<Curve[]>([]);
  /** Why no more runs can be made. */
  readonly fault = new Cell<string | null>(null);
}
