// How to read the stage: shape is role, and colour is item.

import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { Glossed } from "../common/Glossed.tsx";
import type { Mark, Readout } from "../engine/types.ts";
import type { Parts } from "../layout/parts.ts";
import { itemStyle } from "./ItemPicker.tsx";

const FIRST_MARKS = 6;
/** Marks that answer what the viewer has just done come first, and the fine points last. */
const RANKS: Partial<Record<Mark, number>> = {
  gained: -1,
  lost: -1,
  journey: -1,
  forwarder: 1,
  done: 1,
};

const DISC = "M9 3a6 6 0 1 0 0 12A6 6 0 0 0 9 3z";
const BOX = "M3.5 3.5h11v11h-11z";

/** Each mark's style and path. A letter stands for itself. */
const MARKS: Record<Mark, [kind: string, path: string]> = {
  star: ["star", "m9 .8 2.4 5.4 5.9.6-4.4 4 1.2 5.8L9 13.6l-5.1 3 1.2-5.8-4.4-4 5.9-.6z"],
  region: ["region", "M9 1a8 8 0 1 0 0 16A8 8 0 0 0 9 1z"],
  square: ["source", BOX],
  disc: ["solid", DISC],
  ring: ["hollow", "M9 4a5 5 0 1 0 0 10A5 5 0 0 0 9 4z"],
  timer: ["hollow", "M9 2a7 7 0 1 1-7 7"],
  cover: ["cover", "M9 1a8 8 0 1 0 0 16A8 8 0 0 0 9 1z"],
  wave: [
    "wave",
    "M9 1.5a7.5 7.5 0 1 0 0 15 7.5 7.5 0 0 0 0-15zM9 5.5a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7z",
  ],
  arrow: ["solid", "M0 8h10V5l8 4-8 4v-3H0z"],
  line: ["contact", "M1 13 17 5"],
  edge: ["edge", "M1 13 17 5"],
  hatch: ["stale", "M1 4h16v10H1zM1 9l5-5M1.5 14l10-10M7 14 17 4M12.5 14 17 9.5"],
  query: ["hollow", "m4 4 11 5-11 5z"],
  data: ["solid", "m3 3 13 6-13 6z"],
  update: ["solid", "m9 2.5 6.5 6.5L9 15.5 2.5 9z"],
  invalidation: ["hollow", "m9 2.5 6.5 6.5L9 15.5 2.5 9z"],
  burst: [
    "mark",
    "m9 1 1.9 3.4 3.8-1.1-1.1 3.8L17 9l-3.4 1.9 1.1 3.8-3.8-1.1L9 17l-1.9-3.4-3.8 1.1 1.1-3.8L1 9l3.4-1.9-1.1-3.8 3.8 1.1z",
  ],
  wait: ["hollow dashed", "M1 13 17 5"],
  way: ["hollow thick", "M1 13Q8 1 16 12m-5-1 5 1 1-5"],
  astray: ["alarm dashed", "M1 13Q8 1 16 12m-5-1 5 1 1-5"],
  ttl: ["hollow", "M1 9l4-7h8l4 7-4 7H5z"],
  down: ["mark", "m4 4 10 10m0-10L4 14"],
  battery: ["mark", "M9 2a7 7 0 1 1-7 7"],
  dissent: ["mark dashed", "M9 2a7 7 0 1 0 0 14A7 7 0 0 0 9 2z"],
  parts: ["mark", "M1 9h16M6 4v10M12 4v10"],
  journey: ["mark dashed", "M1 13Q8 3 17 7"],
  done: ["done", "M9 4a5 5 0 1 0 0 10A5 5 0 0 0 9 4z"],
  forwarder: ["forwarder", "M2 9l3.5-6h7L16 9l-3.5 6h-7z"],
  ended: ["contact dotted", "M1 13 17 5"],
  strip: ["strip", "M1 6h16v6H1zM6 6v6M11 6v6"],
  misfit: ["hollow", "m5 5 8 8m0-8-8 8"],
  control: ["solid", "M9 6a3 3 0 1 0 0 6 3 3 0 0 0 0-6z"],
  dropped: ["alarm", "m4 4 10 10m0-10L4 14"],
  gauge: ["gauge", "M0 6.5h10v5H0zM10 6.5h8M10 11.5h8M13 3v12"],
  shade: ["shade", DISC],
  out: ["alarm", DISC],
  catchment: ["catchment", "M9 1a8 8 0 1 0 0 16A8 8 0 0 0 9 1z"],
  cell: ["solid", BOX],
  full: ["mark", "M3 4h12M3 5h12M4 5v10h10V5"],
  path: ["hollow thick", "M1 13h8V5h8"],
  flood: ["mark dashed", "M1 13h8V5h8"],
  hop: ["ink", "M0 8h10V5l8 4-8 4v-3H0z"],
  tie: ["contact", "M9 2v14M7 2h4M7 16h4"],
  term: ["term", "M1 5h16v8H1z"],
  read: ["ink", "M9 4.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9z"],
  stale: ["wrong", "M4.5 4.5h9v9h-9z"],
  gained: ["gained", "M9 1a8 8 0 1 0 0 16A8 8 0 0 0 9 1z"],
  lost: ["lost dashed", BOX],
  M: ["letter", ""],
  S: ["letter", ""],
  E: ["letter", ""],
  I: ["letter", ""],
};

const entry = (mark: Mark, meaning: string, hidden: boolean): JSX.Element => (
  <li key={mark} hidden={hidden}>
    <svg class={MARKS[mark][0]} viewBox="0 0 18 18" aria-hidden="true">
      {MARKS[mark][1] ? (
        <path d={MARKS[mark][1]} />
      ) : (
        <text x="9" y="14">
          {mark}
        </text>
      )}
    </svg>
    <span>
      <Glossed text={meaning} />
    </span>
  </li>
);

/** Its first few marks, and the way to the rest. */
export function Legend({ run }: Pick<Parts, "run">): JSX.Element {
  const [sides, readout] = [useCell(run.sides), useCell(run.readout)];
  const [isWhole, setWhole] = useState(false);
  const more = marksOf(sides).length - FIRST_MARKS;
  return (
    <Marks sides={sides} readout={readout} most={isWhole ? Infinity : FIRST_MARKS}>
      {more > 0 && (
        <button
          type="button"
          class="plain"
          aria-expanded={isWhole}
          onClick={() => setWhole(!isWhole)}
        >
          {isWhole ? "Fewer" : `+${more}`}
          <span class="unseen"> marks</span>
        </button>
      )}
    </Marks>
  );
}

function marksOf(sides: Readout[]): [Mark, string][] {
  const all = [...new Map(sides.flatMap((side) => side.legend))];
  return all.toSorted(([a], [b]) => (RANKS[a] ?? 0) - (RANKS[b] ?? 0));
}

export function Marks({
  sides,
  readout,
  most = Infinity,
  children,
}: {
  sides: Readout[];
  readout?: Readout | null;
  most?: number;
  children?: ComponentChildren;
}): JSX.Element {
  return (
    <div class="legend" style={readout ? itemStyle(readout, readout.chosen) : undefined}>
      <ul aria-label="Legend">
        {marksOf(sides).map(([mark, meaning], place) => entry(mark, meaning, place >= most))}
      </ul>
      {children}
    </div>
  );
}
