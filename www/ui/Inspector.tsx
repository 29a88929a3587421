import type { JSX } from "preact";
import { useCell } from "../cell.ts";
import type { Player } from "../player.ts";
import type { Readout, Row } from "../protocol.ts";
import { IconButton } from "./Icon.tsx";
import { itemStyle } from "./Key.tsx";
import type { Parts } from "./Page.tsx";

export function Inspector({ run, player }: Pick<Parts, "run" | "player">): JSX.Element {
  const readout = useCell(run.readout);
  const notes = useCell(run.setup)?.notes ?? [];
  if (!readout) return <aside class="inspector" aria-label="Inspector" />;
  const { title, subtitle, sections } = readout.inspection;
  const ofNode = readout.selected !== null;
  return (
    <aside class="inspector" aria-label="Inspector">
      <div class="heading">
        <h2>{title || "The run so far"}</h2>
        {ofNode && (
          <IconButton
            icon="close"
            label="Back to the whole run"
            onClick={() => player.pick({ node: null })}
          />
        )}
        <p>{subtitle || (!ofNode && "Click a node to look inside it.")}</p>
      </div>
      {!ofNode && notes.length > 0 && <Notes notes={notes} />}
      {!ofNode && <Metrics readout={readout} />}
      {sections.map(({ title, rows }, place) => (
        <section key={place}>
          <h3>{title}</h3>
          {rows.map((row, place) => (
            <Line key={place} row={row} readout={readout} player={player} />
          ))}
        </section>
      ))}
    </aside>
  );
}

function Notes({ notes }: { notes: string[] }): JSX.Element {
  return (
    <ul class="notes" aria-label="Notes">
      {notes.map((note) => (
        <li key={note}>{note}</li>
      ))}
    </ul>
  );
}

function Metrics({ readout }: { readout: Readout }): JSX.Element {
  return (
    <section>
      <h3>Metrics so far</h3>
      {readout.metrics.map(([{ key, label, help }, value]) => (
        <div key={key} class="row" title={help} data-metric={key}>
          <span>{label}</span>
          <b>{value}</b>
        </div>
      ))}
    </section>
  );
}

function Line({
  row,
  readout,
  player,
}: {
  row: Row;
  readout: Readout;
  player: Player;
}): JSX.Element {
  const { label, value, detail, stale, item, node } = row;
  const content = (
    <>
      <span>
        {item !== null && (
          <i class={stale ? "swatch stale" : "swatch"} style={itemStyle(readout, item)} />
        )}
        {label}
      </span>
      <b>{value}</b>
      {detail && <small>{detail}</small>}
    </>
  );
  if (item === null && node === null) return <div class="row">{content}</div>;
  return (
    <button
      type="button"
      class="row"
      onClick={() => player.pick(node === null ? { item } : { node })}
    >
      {content}
    </button>
  );
}
