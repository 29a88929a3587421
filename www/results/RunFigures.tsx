// The distribution of the delay and each node's load, for every side at once.

import type { ComponentChildren, JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Cell, useCell } from "../common/cell.ts";
import { Refusal } from "../common/Refusal.tsx";
import { jot, jotted } from "../drafts/jottings.ts";
import type { FigureStyle } from "../engine/types.ts";
import { drawDelay, drawLoad, loadTitles } from "../generated/driftcache.js";
import type { Parts } from "../layout/parts.ts";
import { Drawing, Exports } from "./Drawing.tsx";

/** The place of `sent_bytes` among a node's columns. */
const DATA_SENT = 1;

export function RunFigures({ run }: Pick<Parts, "run">): JSX.Element {
  const setup = useCell(run.setup);
  const [counted, setCounted] = useState<Uint8Array | string>("");
  const [column, setColumn] = useState(DATA_SENT);
  useEffect(
    () =>
      run.replay({ type: "counts" }, async (heard) => {
        if ("file" in heard) setCounted(new Uint8Array(await heard.file.arrayBuffer()));
        else if ("fault" in heard) setCounted(heard.fault);
        else setCounted(`Counting delays and loads: ${Math.floor(100 * heard.share)}%`);
      }),
    [run, setup],
  );
  if (typeof counted === "string") return <p class="run-figures waiting">{counted}</p>;
  const titles: string[] = loadTitles();
  return (
    <div class="run-figures">
      <Saved
        name="delay"
        label="Delay"
        data={[counted]}
        draw={(style) => drawDelay(counted, style)}
      />
      <Saved
        name="load"
        label="Load"
        data={[counted, column]}
        draw={(style) => drawLoad(counted, column, style)}
      >
        <select
          aria-label="Kind of load"
          value={column}
          onChange={({ currentTarget }) => setColumn(currentTarget.selectedIndex)}
        >
          {titles.map((title, at) => (
            <option key={title} value={at}>
              {title}
            </option>
          ))}
        </select>
      </Saved>
    </div>
  );
}

interface SavedProps {
  name: string;
  label: string;
  draw: (style: FigureStyle) => string;
  /** What `draw` reads. */
  data: unknown[];
  children?: ComponentChildren;
}

function Saved({ name, label, draw, data, children }: SavedProps): JSX.Element {
  const [style, setStyle] = useState(
    () => jotted<FigureStyle>(`figure-${name}`) ?? { print: false },
  );
  const onStyle = (chosen: FigureStyle): void => {
    jot(`figure-${name}`, chosen);
    setStyle(chosen);
  };
  const [fault] = useState(() => new Cell<string | null>(null));
  // The dialog renders at every frame while the stage plays.
  const svg = useMemo(() => draw(style), [style, ...data]);
  return (
    <section aria-label={label}>
      <Drawing svg={svg} />
      <div class="tools">
        {children}
        <Exports name={name} svg={svg} styling={{ style, onStyle }} fault={fault} />
      </div>
      <Refusal text={useCell(fault)} />
    </section>
  );
}
