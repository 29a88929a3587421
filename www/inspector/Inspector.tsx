import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useCell } from "../common/cell.ts";
import { IconButton } from "../common/Icon.tsx";
import { Badge, SidePicker } from "../compare/Compare.tsx";
import type { Player } from "../engine/player.ts";
import type { Readout, Row } from "../engine/types.ts";
import type { Parts } from "../layout/parts.ts";
import { FigureCard } from "../results/FigureCard.tsx";
import { Metrics } from "../results/Metrics.tsx";
import { itemLabel, itemStyle } from "../stage/ItemPicker.tsx";
import { OwnTables, Understood } from "../traces/Reading.tsx";
import { InterventionButtons, Interventions } from "./Interventions.tsx";
import { Delay, Reasons, Why } from "./Why.tsx";

type Props = Parts & { readout: Readout };

const isPicked = ({ selected, request }: Readout): boolean => selected !== null || request !== null;

/** The column of the sliders, which are its children, and the inspector. A lesson or an embedding may have that stay open. */
export function Side({
  parts,
  opens,
  children,
}: {
  parts: Parts;
  opens: "never" | "picked" | "always";
  children: ComponentChildren;
}): JSX.Element {
  const latest = useCell(parts.run.readout);
  const readout = opens === "never" ? null : latest;
  const isOpen = readout && (opens === "always" || isPicked(readout));
  return (
    <div class={isOpen ? "side inspecting" : "side"}>
      {children}
      {isOpen ? <Inspector {...parts} readout={readout} /> : readout && <Remarks {...parts} />}
    </div>
  );
}

function Inspector(parts: Props): JSX.Element {
  const sides = useCell(parts.run.sides);
  const { copy, node, request } = parts.player.view;
  // The key starts each new pick at the top.
  if (isPicked(parts.readout)) return <Picked key={`${node} ${request} ${copy}`} {...parts} />;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <aside class="inspector card" aria-label="Inspector" tabIndex={0}>
      <div class="heading">
        <h2>The run so far</h2>
      </div>
      <Overview {...parts} />
      <Remarks {...parts} />
      <Metrics sides={sides} />
    </aside>
  );
}

function Picked(props: Props): JSX.Element {
  const { run, player, editor, layout, readout } = props;
  const { notes = [], interventions = [], comparison } = useCell(run.setup) ?? {};
  const { title, sections } = readout.inspection;
  const { copy, item, node, side } = player.view;
  const card = useRef<HTMLElement>(null);
  // On a phone it shares one scroll with the sliders.
  useLayoutEffect(() => {
    if (layout.narrow.value && !layout.embedded) card.current?.scrollIntoView({ block: "start" });
  }, [layout]);
  return (
    <aside class="inspector card" aria-label="Inspector" ref={card}>
      <div class="heading">
        <h2>
          {comparison && <Badge side={side} />}
          {title}
        </h2>
        <IconButton icon="close" label="Close the inspector" onClick={() => player.select({})} />
        <p>{readout.inspection.subtitle}</p>
      </div>
      <InterventionButtons run={run} player={player} editor={editor} />
      {!copy && <Pictures {...props} />}
      <Notes
        notes={notes.filter((note) => interventions.some(([, text]) => note.includes(text)))}
      />
      <Interventions run={run} player={player} editor={editor} />
      {copy && item !== null ? (
        <section>
          <h3>Its copy of item {itemLabel(readout, item)}</h3>
          {sections[0]?.rows
            .filter((row) => row.item === item)
            .map((row) => (
              <Line key={row.label} row={row} readout={readout} player={player} />
            ))}
          <button type="button" class="follow" onClick={() => player.select({ node })}>
            Show the whole node
          </button>
        </section>
      ) : (
        <Lists {...props} />
      )}
      <Delay readout={readout} />
      <Why readout={readout} player={player} />
    </aside>
  );
}

/** What the lab says of the whole run and the chosen item, which it does while nothing is picked. */
export function Overview(parts: Parts): JSX.Element | null {
  const { run, player, editor } = parts;
  const readout = useCell(run.readout);
  if (!readout || isPicked(readout)) return null;
  return (
    <div class="overview">
      <SidePicker run={run} player={player} />
      <Pictures {...parts} readout={readout} />
      <Lists {...parts} readout={readout} />
      <InterventionButtons run={run} player={player} editor={editor} />
    </div>
  );
}

/** What must not be missed: how a trace was read, what was assumed, and what the viewer has done. */
function Remarks({ run, player, editor, layout }: Parts): JSX.Element {
  const { fitted = [], notes = [] } = useCell(run.setup) ?? {};
  return (
    <div class="remarks">
      <Notes notes={fitted} label="Workload" />
      <OwnTables run={run} editor={editor} />
      <Understood run={run} editor={editor} layout={layout} />
      <Notes notes={notes} />
      <Interventions run={run} player={player} editor={editor} />
    </div>
  );
}

function Pictures({ readout, theme }: Props): JSX.Element {
  return (
    <>
      <Reasons readout={readout} />
      {readout.inspection.figures.map((figure) => (
        <FigureCard key={figure.title} figure={figure} theme={theme} />
      ))}
    </>
  );
}

/** All but the first are folded. */
function Lists({ readout, player }: Props): JSX.Element {
  const lists = readout.inspection.sections.map(({ title, rows }, place) => {
    const list = (
      <section key={place} class="listed">
        <h3>{title}</h3>
        {rows.map((row, place) => (
          <Line key={place} row={row} readout={readout} player={player} />
        ))}
      </section>
    );
    if (place === 0) return list;
    return (
      <details key={title} class="fold">
        <summary>{title}</summary>
        {list}
      </details>
    );
  });
  return <>{lists}</>;
}

function Notes({
  notes,
  label = "Notes",
}: {
  notes: string[];
  label?: string;
}): JSX.Element | null {
  if (notes.length === 0) return null;
  return (
    <ul class="notes" aria-label={label}>
      {notes.map((note) => (
        <li key={note}>{note}</li>
      ))}
    </ul>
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
  const { label, value, detail, stale, item, node, request } = row;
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
  const pick = (): void => {
    const within = request === null && node === null ? player.view.node : node;
    if (request !== null) player.select({ request, item });
    else if (within === null) player.pick({ item });
    else player.select({ node: within, item });
  };
  if (item === null && node === null && request === null) return <div class="row">{content}</div>;
  return (
    <button type="button" class="row" onClick={pick}>
      {content}
    </button>
  );
}
