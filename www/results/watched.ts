import { Cell } from "../common/cell.ts";

/** What a run was opened to show, by a row of Papers, a point of an experiment or a link's `metric`. */
export const watched = new Cell<{ metric: string } | { figure: string; open: () => void } | null>(
  null,
);
